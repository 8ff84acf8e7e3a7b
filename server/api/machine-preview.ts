import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { holePlanSchema } from "../core/machines/drill/plan-drawing";
import type { Machine } from "../core/machines/kinds";
import { WrongKeys } from "../core/machines/parse";
import { likelyValues, previewOf } from "../core/monitor/preview";
import { machineViewSchema } from "../core/monitor/view";
import { parseMachineText } from "../inputs/machine-files/file";
import { InputError } from "../lib/errors";
import { DrawingThread } from "../runtime/threads/drawing-thread";
import { unlessBusy } from "./drawings";
import type { Parts } from "./parts";
import { errorSchema } from "./refusal";

const previewSchema = z
  .object({
    faults: z.array(
      z.object({
        key: z.string().optional().describe("Such as `string.rod.length`"),
        line: z.int().optional(),
        message: z.string(),
      }),
    ),
    machine: machineViewSchema.optional().describe("As it would be on sending `values`. Absent if there are faults"),
    values: z.record(z.string(), z.number()).optional(),
    sourceTopics: z.array(z.string()).optional(),
  })
  .meta({ id: "MachinePreview" });

type MachinePreview = z.output<typeof previewSchema>;

export const machinePreviewRoutes: FastifyPluginCallbackZod<Parts> = (api, { surfaces, clock }, done) => {
  // Apart from the pages' own, so that no operator's map waits for a draft.
  const drawings = new DrawingThread();
  api.addHook("onClose", () => drawings.stop());

  api.post(
    "/api/machine-preview",
    {
      config: { role: "viewer", isAudited: false },
      schema: {
        summary: "What is wrong with a machine file, or else its zones. Nothing is saved",
        body: z.object({
          text: z.string(),
          feedShare: z.number().min(0).max(1).default(0.5).describe("A drill's feed, as a share of its `maxFeed`"),
        }),
        response: { 200: previewSchema, 400: errorSchema },
      },
    },
    async ({ body: { text, feedShare } }): Promise<MachinePreview> => {
      let machine: Machine;
      try {
        machine = parseMachineText(text, "file").machine;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return { faults: error instanceof WrongKeys ? error.faults : [{ message: error.message }] };
      }
      const values = likelyValues(machine, feedShare);
      return {
        faults: [],
        machine: await previewOf(machine, values, surfaces, clock()),
        values,
        sourceTopics: [...new Set(machine.sources.map(({ topic }) => topic))],
      };
    },
  );

  api.post(
    "/api/machine-preview/plan",
    {
      config: { role: "viewer", isAudited: false },
      schema: {
        summary: "The hole plan of a rig's file. Nothing is saved",
        body: z.object({ text: z.string() }),
        response: { 200: holePlanSchema, 400: errorSchema, 503: errorSchema },
      },
    },
    ({ body: { text } }) => unlessBusy(drawings).draw("plan", parseMachineText(text, "file").machine, {}),
  );
  done();
};
