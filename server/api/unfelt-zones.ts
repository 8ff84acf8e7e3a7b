import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { noticeName, withNotice, withoutNotice } from "../core/machines/evidence/notices";
import { zoneIdSchema, zoneKeyOf, type ZoneId } from "../core/machines/evidence/schema";
import { fileOf } from "./machine-files";
import { machineWith } from "./machines";
import { offerSchema } from "./offer";
import type { Parts } from "./parts";
import { errorSchema, Refusal } from "./refusal";

const params = z.object({ id: z.string() });

const noticeZoneSchema = z.object({ zone: zoneIdSchema, name: z.string() }).meta({ id: "NoticeZone" });

export const unfeltZoneRoutes: FastifyPluginCallbackZod<Parts> = (api, { machineRegistry, overview }, done) => {
  api.get(
    "/api/machines/:id/unfelt-zones",
    {
      config: { role: "viewer" },
      schema: {
        summary: "The zones that a machine's file has made notices",
        params,
        response: { 200: z.array(noticeZoneSchema), 404: errorSchema },
      },
    },
    ({ params: { id } }) =>
      machineWith(machineRegistry, id).unfeltZones.map((zone) => ({ zone, name: noticeName(zone) })),
  );

  api.post(
    "/api/machines/:id/unfelt-zones/offer",
    {
      config: { role: "viewer", isAudited: false },
      schema: {
        summary: "A machine's file with a zone as a notice, or as an alarm again. Nothing is saved",
        params,
        body: z.object({
          zone: zoneIdSchema.describe("For a notice, one of the machine's `unfelt`"),
          as: z.enum(["notice", "alarm"]),
        }),
        response: { 200: offerSchema, 400: errorSchema, 404: errorSchema, 409: errorSchema },
      },
    },
    async ({ params: { id }, body: { zone, as } }) => {
      const file = await fileOf(machineRegistry, id);
      const isThis = (other: ZoneId): boolean => zoneKeyOf(other) === zoneKeyOf(zone);
      const isNotice = machineWith(machineRegistry, id).unfeltZones.some(isThis);
      const change = withNotice("", zone);
      if (as === "alarm") {
        if (!isNotice) throw new Refusal(409, "zone: it alarms already");
        return { ...file, text: withoutNotice(file.text, zone), change };
      }
      if (isNotice) throw new Refusal(409, "zone: it is a notice already");
      if (!overview.view(id)?.unfelt.some((unfelt) => isThis(unfelt.zone)))
        throw new Refusal(409, "zone: it has been felt, or has not been run in for long enough");
      return { ...file, text: withNotice(file.text, zone), change };
    },
  );
  done();
};
