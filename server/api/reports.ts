import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { alarmJson, alarmJsonSchema } from "../core/alarms/json";
import { reportOn, type Range } from "../core/alarms/report";
import { ZONES } from "../core/alarms/zone-clock";
import { MINUTE, SECOND, toIso, type Micros } from "../lib/time";
import { noZoneTime, ZONE_PERIOD, zoneTotals } from "../storage/records/zone-records";
import { instant } from "./instant";
import { numberKeys } from "./number-keys";
import type { Parts } from "./parts";
import { errorSchema, Refusal } from "./refusal";

const SHIFT: Micros = 12 * 60 * MINUTE;
const MOST_DAYS = 32;
const MOST_ALARMS = 50_000;

const querystring = z.object({ from: instant.optional(), to: instant.optional() });
const time = z.iso.datetime();
const tally = z.object({
  machine: z.string().nullable().describe("Null for machines that fell silent together"),
  rule: z.string(),
  count: z.number(),
});

const alarmReportSchema = z
  .object({
    from: time,
    to: time,
    total: z.number().describe("Alarms that were announced. Machines that fell silent together count once"),
    suppressed: z.number().describe("Alarms that were only ever shelved or out of service"),
    periods: z.array(z.object({ start: time, high: z.number(), medium: z.number() })).describe("Of 10 minutes each"),
    floods: z.array(z.object({ from: time, to: time, count: z.number() })).describe("More than 10 in any 10 minutes"),
    chattering: z.array(tally.extend({ mostInAMinute: z.number() })).describe("Raised three times or more in a minute"),
    standing: z.array(alarmJsonSchema).describe("Active for more than 24 hours"),
    topTen: z.array(tally),
  })
  .meta({ id: "AlarmReport" });

const STATES = [...ZONES, "no-data"] as const;

const zoneReportSchema = z
  .object({
    from: time,
    to: time,
    machines: z.array(
      z.object({ machine: z.string(), seconds: z.record(z.enum(STATES), z.number()).meta(numberKeys(STATES)) }),
    ),
  })
  .meta({ id: "ZoneReport" });

export const reportRoutes: FastifyPluginCallbackZod<Parts> = (api, parts, done) => {
  const { machineRegistry, alarms, database, atEach, clock } = parts;
  const saveZoneTimes = atEach("save zone times", ({ zoneTimes }) => zoneTimes.flush());

  /** It ends now at the latest, since time that is still to come is neither quiet nor without data. */
  function rangeOf(query: Partial<Range>): Range {
    const to = Math.min(query.to ?? Infinity, clock());
    const { from = to - SHIFT } = query;
    if (from >= to) throw new Refusal(400, "from: must be in the past, and before to");
    if (to - from > MOST_DAYS * 24 * 60 * MINUTE) throw new Refusal(400, `a report covers at most ${MOST_DAYS} days`);
    return { from, to };
  }

  api.get(
    "/api/reports/alarms",
    {
      config: { role: "viewer" },
      schema: {
        summary: "How the alarm system performs",
        querystring,
        response: { 200: alarmReportSchema, 400: errorSchema },
      },
    },
    async ({ query }) => {
      const range = rangeOf(query);
      const found = await alarms.list({ ...range, limit: MOST_ALARMS + 1 });
      if (found.length > MOST_ALARMS)
        throw new Refusal(400, `a report covers at most ${MOST_ALARMS} alarms: choose a shorter time`);
      const report = reportOn(found, range);
      return {
        ...report,
        ...isoRange(range),
        periods: report.periods.map((period) => ({ ...period, start: toIso(period.start) })),
        floods: report.floods.map((flood) => ({ ...flood, ...isoRange(flood) })),
        standing: report.standing.map(alarmJson),
      };
    },
  );

  api.get(
    "/api/reports/zones",
    {
      config: { role: "viewer" },
      schema: {
        summary: "Each machine's time in each zone. The range is widened to whole quarters of an hour",
        querystring,
        response: { 200: zoneReportSchema, 400: errorSchema },
      },
    },
    async ({ query }) => {
      const asked = rangeOf(query);
      const from = Math.floor(asked.from / ZONE_PERIOD) * ZONE_PERIOD;
      const to = Math.min(Math.ceil(asked.to / ZONE_PERIOD) * ZONE_PERIOD, clock());
      await saveZoneTimes(undefined);
      const totals = await zoneTotals(database, { from, to });
      const machines = [...new Set([...machineRegistry.ids(), ...totals.keys()])].map((machine) => {
        const { danger, approach, ok, stopped } = totals.get(machine) ?? noZoneTime();
        const unknown = Math.max(0, to - from - danger - approach - ok - stopped);
        const seconds = {
          danger: danger / SECOND,
          approach: approach / SECOND,
          ok: ok / SECOND,
          stopped: stopped / SECOND,
          "no-data": unknown / SECOND,
        };
        return { machine, seconds };
      });
      return { ...isoRange({ from, to }), machines };
    },
  );
  done();
};

const isoRange = ({ from, to }: Range): { from: string; to: string } => ({ from: toIso(from), to: toIso(to) });
