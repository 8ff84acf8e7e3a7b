import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { LARGEST_TAP_TEST, tapTestKey, tapTestOf } from "../calibration/tap-test";
import { parseMachineText } from "../machines/file";
import { fileOf } from "./machine-files";
import { offerOf, offerSchema } from "./offer";
import type { Parts } from "./parts";
import { errorSchema, Refusal } from "./refusal";

const WAV_TYPES = ["audio/wav", "audio/x-wav", "audio/wave", "application/octet-stream"];

const tapTestSchema = z
  .object({
    tonesHz: z.array(z.number()).describe("Every tone that rang"),
    modes: z.array(z.object({ nodalDiameters: z.int(), plainHz: z.number(), measuredHz: z.number() })),
    criticalRpm: z.object({ before: z.number(), after: z.number() }),
    offer: offerSchema,
  })
  .meta({ id: "TapTest" });

export type TapTestJson = z.output<typeof tapTestSchema>;

export const tapTestRoutes: FastifyPluginCallbackZod<Parts> = (api, { roster }, done) => {
  api.addContentTypeParser(WAV_TYPES, { parseAs: "buffer" }, (_request, body, parsed) => parsed(null, body));

  api.post(
    "/api/machines/:id/tap-test",
    {
      config: { role: "operator", isAudited: false },
      bodyLimit: LARGEST_TAP_TEST.bytes,
      preParsing: ({ headers }, _reply, _body, next) =>
        next(
          Number(headers["content-length"]) > LARGEST_TAP_TEST.bytes
            ? new Refusal(413, LARGEST_TAP_TEST.refusal)
            : null,
        ),
      schema: {
        summary: "Read a saw's tap test from a WAV file, sent as the body. Nothing is saved",
        params: z.object({ id: z.string() }),
        response: { 200: tapTestSchema, 400: errorSchema, 404: errorSchema, 413: errorSchema },
      },
    },
    async ({ params: { id }, body }) => {
      const file = await fileOf(roster, id);
      if (!Buffer.isBuffer(body)) throw new Refusal(400, "send the WAV file as the body, with the type audio/wav");
      const test = tapTestOf(parseMachineText(file.text, id).machine, body);
      return { ...test, offer: offerOf(file, [[["blade", "tapTest"], tapTestKey(test)]]) };
    },
  );
  done();
};
