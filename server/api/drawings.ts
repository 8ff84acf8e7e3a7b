import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { DrawingThread } from "../machines/drawing-thread";
import { cardSchema } from "../machines/drill/card";
import { stabilityMapSchema } from "../machines/map/stability-map";
import { studySchema } from "../machines/study";
import { monitorOf } from "./machines";
import type { Parts } from "./parts";
import { errorSchema, Refusal } from "./refusal";

const number = z.coerce.number("must be a number").optional();
const forMap = {
  rods: number,
  pulsation: number.describe("Percent of the feed"),
  hammerRate: number.describe("Hz"),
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
    summary: "A rig's safe speed windows by rod count and feed",
    query: { from: number.describe("The first rod count"), rows: number, step: number.describe("Between feeds") },
    answer: cardSchema,
  },
] as const;

export const drawingRoutes: FastifyPluginCallbackZod<Parts> = (api, { fleet }, done) => {
  const thread = new DrawingThread();
  api.addHook("onClose", () => thread.stop());

  for (const { what, summary, query, answer } of DRAWINGS) {
    api.get(
      `/api/machines/:id/${what}`,
      {
        config: { role: "viewer" },
        schema: {
          summary,
          params: z.object({ id: z.string() }),
          querystring: z.object<Record<string, typeof number>>(query),
          response: { 200: answer, 400: errorSchema, 404: errorSchema, 503: errorSchema },
        },
      },
      ({ params, query: whatIf }) => {
        if (thread.isBusy) throw new Refusal(503, "too many drawings are waiting; try again shortly");
        return thread.draw(what, monitorOf(fleet, params.id).machine, whatIf);
      },
    );
  }
  done();
};
