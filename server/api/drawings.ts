import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { cardSchema } from "../core/machines/drill/card";
import { holePlanSchema } from "../core/machines/drill/plan-drawing";
import { stabilityMapSchema } from "../core/machines/map/stability-map";
import { studySchema } from "../core/machines/study";
import { DrawingThread } from "../runtime/threads/drawing-thread";
import { machineWith } from "./machines";
import type { Parts } from "./parts";
import { errorSchema, Refusal } from "./refusal";
import { replayOf } from "./replays";

const number = z.coerce.number("must be a number").optional();
const forMap = {
  rods: number,
  depth: number.describe("Of the bit, in m"),
  pulsation: number.describe("Percent of the feed"),
  hammerRate: number.describe("Hz"),
};

const forPlan = {
  feed: number.describe("N"),
  speed: number.describe("The rpm to keep near"),
  holeDepth: number.describe("m"),
  stickUp: number.describe("The string above the collar at the end of a rod, in m"),
  rods: number.describe("A deep hole is planned for the ten rods or so that these are among"),
};

const DRAWINGS = [
  {
    what: "map",
    summary: "Its zones over speed and feed, or speed and rim rise",
    query: forMap,
    answer: stabilityMapSchema,
  },
  {
    what: "study",
    summary: "Its physics in charts, with other values in place of its file's",
    query: {
      ...forMap,
      speed: number,
      feed: number,
      rimRise: number,
      thickness: number.describe("mm"),
      collar: number.describe("mm"),
    },
    answer: studySchema,
  },
  {
    what: "card",
    summary: "A rig's safe speed windows by rod count, depth and feed",
    query: {
      from: number.describe("The first rod count"),
      rows: number,
      unit: number.describe("In N: the feeds are round in it"),
      stickUp: forPlan.stickUp,
    },
    answer: cardSchema,
  },
  {
    what: "plan",
    summary: "A rig's hole plan: a speed to hold for each stretch of depth",
    query: forPlan,
    answer: holePlanSchema,
  },
] as const;

export function unlessBusy(thread: DrawingThread): DrawingThread {
  if (thread.isBusy) throw new Refusal(503, "too many drawings are waiting; try again shortly");
  return thread;
}

export const drawingRoutes: FastifyPluginCallbackZod<Parts> = (api, { machineRegistry, replays }, done) => {
  const thread = new DrawingThread();
  api.addHook("onClose", () => thread.stop());
  const refusals = { 400: errorSchema, 404: errorSchema, 409: errorSchema, 503: errorSchema };

  for (const { what, summary, query, answer } of DRAWINGS) {
    api.get(
      `/api/machines/:id/${what}`,
      {
        config: { role: "viewer" },
        schema: {
          summary,
          params: z.object({ id: z.string() }),
          querystring: z.object<Record<string, typeof number>>(query),
          response: { 200: answer, ...refusals },
        },
      },
      ({ params, query: whatIf }) => unlessBusy(thread).draw(what, machineWith(machineRegistry, params.id), whatIf),
    );
  }

  for (const { what, query, answer } of DRAWINGS.filter(({ what }) => what === "map" || what === "plan")) {
    api.get(
      `/api/replays/:id/machines/:machine/${what}`,
      {
        config: { role: "viewer" },
        schema: {
          summary: `The ${what} of the machine that a replay is judged by`,
          params: z.object({ id: z.string(), machine: z.string() }),
          querystring: z.object<Record<string, typeof number>>(query),
          response: { 200: answer, ...refusals },
        },
      },
      ({ params, query: whatIf }) => unlessBusy(thread).draw(what, replayOf(replays, params.id).machine, whatIf),
    );
  }
  done();
};
