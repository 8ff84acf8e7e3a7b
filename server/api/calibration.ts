import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { causeOf } from "../lib/errors";
import { HOUR, toIso } from "../lib/time";
import { VERDICTS } from "../services/calibration/comparison";
import { canBeCalibrated, observationsOf } from "../services/calibration/observations";
import { LARGEST_TAP_TEST, tapTestKey } from "../services/calibration/tap-test";
import { CalibrationThread } from "../services/calibration/thread";
import { instant } from "./instant";
import { fileOf } from "./machine-files";
import { machineWith } from "./machines";
import { offerOf, offerSchema } from "./offer";
import type { Parts } from "./parts";
import { errorSchema, Refusal } from "./refusal";
import { periodOf, periodQuery } from "./series";

const DAY = 24 * HOUR;
const MOST_DAYS = 31;
/** Each holds a day's observations or a WAV file in memory. */
const MOST_AT_ONCE = 4;
const WAV_TYPES = ["audio/wav", "audio/x-wav", "audio/wave", "application/octet-stream"];

const params = z.object({ id: z.string() });
const refusals = { 400: errorSchema, 404: errorSchema, 503: errorSchema };
const load = z.number().describe("A rig's feed in N, or a blade's rim rise in K");
const rods = z.int().describe("0 for a saw");

const surveySchema = z
  .object({
    steps: z.object({ rpm: z.number(), load }).describe("The size of a cell"),
    heat: z
      .array(
        z.object({ rods, cells: z.array(z.object({ rpm: z.number(), load, vibration: z.number(), count: z.int() })) }),
      )
      .describe("The mean vibration in each cell, by its centre"),
    comparisons: z
      .array(
        z.object({
          rpm: z.number(),
          load,
          rods,
          depth: z.number().optional().describe("Of the bit, on a rig with a deck"),
          isOnWall: z.boolean().optional().describe("The mode is then one of the span above the deck"),
          vibration: z.number().describe("At its peak"),
          crossings: z.int(),
          lastSeen: z.iso.datetime(),
          mode: z.int().nullable().describe("Null for a peak that is no critical speed"),
          predictedRpm: z.number().nullable().describe("Null also where the model has the string bowed"),
          correctedRpm: z.number().nullable(),
        }),
      )
      .describe("Each clear resonance, beside the model's critical speed"),
    verdict: z.enum(VERDICTS),
    offer: offerSchema.nullable(),
  })
  .meta({ id: "Survey" });

const tapTestSchema = z
  .object({
    tonesHz: z.array(z.number()).describe("Every tone that rang"),
    modes: z.array(z.object({ nodalDiameters: z.int(), plainHz: z.number(), measuredHz: z.number() })),
    criticalRpm: z.object({ before: z.number(), after: z.number() }),
    offer: offerSchema,
  })
  .meta({ id: "TapTest" });

export const calibrationRoutes: FastifyPluginCallbackZod<Parts> = (api, { machineRegistry, history, clock }, done) => {
  const thread = new CalibrationThread();
  api.addHook("onClose", () => thread.stop());
  api.addContentTypeParser(WAV_TYPES, { parseAs: "buffer" }, (_request, body, parsed) => parsed(null, body));

  let running = 0;
  function bounded<Result>(work: () => Promise<Result>): Promise<Result> {
    if (running >= MOST_AT_ONCE) throw new Refusal(503, "too many calibrations are waiting; try again shortly");
    running += 1;
    return work().finally(() => (running -= 1));
  }

  api.get(
    "/api/machines/:id/calibration",
    {
      config: { role: "viewer" },
      schema: {
        summary: "Where a machine shakes, against where its model says. Nothing is saved",
        params,
        querystring: periodQuery.extend({ from: instant.optional().describe("By default a day before `to`") }),
        response: { 200: surveySchema, ...refusals },
      },
    },
    async ({ params: { id }, query }) => {
      const file = await fileOf(machineRegistry, id);
      const machine = machineWith(machineRegistry, id);
      if (!canBeCalibrated(machine)) throw new Refusal(400, `${id} is a ${machine.kind} machine, which has no model`);
      const { to = clock(), from = to - DAY } = query;
      const period = periodOf({ from, to }, to);
      if (to - from > MOST_DAYS * DAY) throw new Refusal(400, `from: the period is at most ${MOST_DAYS} days`);

      const { settings, comparisons, ...survey } = await bounded(async () => {
        const observations = await observationsOf(history, machine, period).catch((error: unknown) => {
          throw new Refusal(503, `the history cannot be read: ${causeOf(error)}`);
        });
        return thread.survey(file.text, observations);
      });
      return {
        ...survey,
        comparisons: comparisons.map((one) => ({ ...one, lastSeen: toIso(one.lastSeen) })),
        offer: settings.length > 0 ? offerOf(file, settings) : null,
      };
    },
  );

  api.post(
    "/api/machines/:id/tap-test",
    {
      config: { role: "operator", isAudited: false },
      bodyLimit: LARGEST_TAP_TEST.bytes,
      preParsing({ headers }, _reply, _body, next) {
        const isTooLarge = Number(headers["content-length"]) > LARGEST_TAP_TEST.bytes;
        next(isTooLarge ? new Refusal(413, LARGEST_TAP_TEST.refusal) : null);
      },
      schema: {
        summary: "Read a saw's tap test from a WAV file, sent as the body. Nothing is saved",
        params,
        response: { 200: tapTestSchema, 413: errorSchema, ...refusals },
      },
    },
    async ({ params: { id }, body }) => {
      const file = await fileOf(machineRegistry, id);
      if (!Buffer.isBuffer(body)) throw new Refusal(400, "send the WAV file as the body, with the type audio/wav");
      const test = await bounded(() => thread.tapTest(file.text, body));
      return { ...test, offer: offerOf(file, [[["blade", "tapTest"], tapTestKey(test)]]) };
    },
  );
  done();
};
