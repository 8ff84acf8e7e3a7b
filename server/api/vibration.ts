import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import type { Alarm } from "../core/alarms/alarm";
import { alarmJson, alarmJsonSchema } from "../core/alarms/json";
import { toIso, type Micros } from "../lib/time";
import type { ShardRuntime } from "../runtime/plant/shard-runtime";
import { cursorSchema, cursorsOf } from "../services/waveforms/cursors";
import { columnsOf, TRACE_UNITS, traceOf } from "../services/waveforms/traces";
import { wavOf } from "../services/waveforms/wav";
import { instant } from "./instant";
import { machineWith } from "./machines";
import type { Parts } from "./parts";
import { errorSchema, Refusal } from "./refusal";
import { periodOf, periodQuery } from "./series";

const AXES = ["x", "y", "z"] as const;
const MOST_ROWS = 150;
const COLUMNS = 500;
const ALARMS_LOOKED_AT = 50;

const config = { role: "viewer" } as const;
const params = z.object({ id: z.string() });

const traceQuery = z.object({
  kind: z.enum(["velocity", "acceleration", "envelope"]).default("acceleration"),
  axis: z.enum(AXES).default("x"),
});

const spectrumSchema = z
  .object({
    time: z.iso.datetime().describe("The end of the window"),
    seconds: z.number().describe("The window's length"),
    rpm: z.number().nullable(),
    axes: z.array(z.enum(AXES)).describe("Those that the sensor has"),
    envelopeBand: z.object({ from: z.number(), to: z.number() }).describe("What the envelope was taken of, in Hz"),
    unit: z.string(),
    hertz: z.array(z.number()).describe("Ascending, and further apart towards the top"),
    amplitudes: z.array(z.number()).describe("Peak, not RMS"),
    cursors: z.array(cursorSchema),
  })
  .meta({ id: "Spectrum" });

const waterfallSchema = z
  .object({
    unit: z.string(),
    highest: z.number().describe("Each row's amplitudes are for equal columns from 0 Hz to this"),
    rows: z.array(z.object({ time: z.iso.datetime(), rpm: z.number().nullable(), amplitudes: z.array(z.number()) })),
  })
  .meta({ id: "Waterfall" });

type WaterfallJson = z.output<typeof waterfallSchema>;

const highestError = "must be a frequency in Hz, from 1 to 500000";
const waterfallQuery = periodQuery.extend({
  ...traceQuery.shape,
  highest: z.coerce.number(highestError).min(1, highestError).max(500_000, highestError).default(1000),
});

/** Further figures would only lengthen the answer. */
const toFigures = (figures: number) => (value: number) => Number(value.toPrecision(figures));

export const vibrationRoutes: FastifyPluginCallbackZod<Parts> = (api, parts, done) => {
  const { machineRegistry, alarms, clock } = parts;
  const snapshotOf = parts.at("read spectrum", ({ vibration }, { id, at }: { id: string; at?: Micros }) =>
    vibration.snapshot(id, at),
  );
  const waterfallOf = parts.at("read waterfall", waterfallRows);
  const areKept = parts.at("find waveforms", ({ vibration }, recent: Alarm[]) =>
    Promise.all(recent.map((alarm) => vibration.hasWaveform(alarm))),
  );
  const waveformOf = parts.at("read waveform", ({ vibration }, alarm: Alarm) => vibration.waveform(alarm));

  api.get(
    "/api/machines/:id/spectrum",
    {
      config,
      schema: {
        summary: "The spectrum of a machine's acceleration, with the frequencies to look at",
        params,
        querystring: traceQuery.extend({
          at: instant.optional().describe("Gives the last spectrum up to this time. By default, the newest"),
        }),
        response: { 200: spectrumSchema, 400: errorSchema, 404: errorSchema },
      },
    },
    async ({ params: { id }, query: { kind, axis, at } }) => {
      const machine = machineWith(machineRegistry, id);
      const snapshot = await snapshotOf(id, { id, at });
      if (!snapshot) throw new Refusal(404, `${id} has no spectrum${at === undefined ? "" : " up to that time"}`);
      const { time, seconds, rpm, envelopeBand, conditions } = snapshot;
      const axes = AXES.slice(0, snapshot.amplitude.length);
      const trace = traceOf(snapshot, kind, AXES.indexOf(axis));
      if (!trace) throw new Refusal(400, `axis: this sensor has only ${axes.join(" and ")}`);
      return {
        time: toIso(time),
        seconds,
        rpm: rpm ?? null,
        axes,
        envelopeBand,
        unit: TRACE_UNITS[kind],
        hertz: trace.hertz.map(toFigures(6)),
        amplitudes: trace.amplitudes.map(toFigures(4)),
        cursors: cursorsOf(machine, rpm, conditions),
      };
    },
  );

  api.get(
    "/api/machines/:id/waterfall",
    {
      config,
      schema: {
        summary: `A machine's stored spectra, oldest first; an even choice of them where there are over ${MOST_ROWS}`,
        params,
        querystring: waterfallQuery,
        response: { 200: waterfallSchema, 400: errorSchema, 404: errorSchema },
      },
    },
    async ({ params: { id }, query }) => {
      const { kind, highest } = query;
      const rows = await waterfallOf(machineWith(machineRegistry, id).id, {
        id,
        ...query,
        ...periodOf(query, clock()),
      });
      return { unit: TRACE_UNITS[kind], highest, rows };
    },
  );

  api.get(
    "/api/machines/:id/waveforms",
    {
      config,
      schema: {
        summary: `Those of a machine's last ${ALARMS_LOOKED_AT} alarms whose raw waveform is kept, newest first`,
        params,
        response: { 200: z.array(alarmJsonSchema), 404: errorSchema },
      },
    },
    async ({ params: { id } }) => {
      const recent = await alarms.list({ machine: machineWith(machineRegistry, id).id, limit: ALARMS_LOOKED_AT });
      const isKept = await areKept(id, recent);
      return recent.filter((_, index) => isKept[index]).map(alarmJson);
    },
  );

  api.get(
    "/api/alarms/:id/waveform",
    { config, schema: { summary: "The acceleration around an alarm, as a WAV in g that `check` reads", params } },
    async ({ params: { id } }, reply) => {
      const alarm = await alarms.find(id);
      if (!alarm) throw new Refusal(404, `no alarm has the id ${id}`);
      const seconds = await waveformOf(alarm.machine, alarm);
      const [first] = seconds;
      if (!first) throw new Refusal(404, "no waveform is kept for this alarm");
      const name = `${alarm.machine}_${toIso(first.time).slice(0, 19).replaceAll(":", "")}Z.wav`;
      return reply
        .type("audio/wav")
        .header("content-disposition", `attachment; filename="${name}"`)
        .send(wavOf(seconds));
    },
  );
  done();
};

async function waterfallRows(
  { vibration }: ShardRuntime,
  { id, kind, axis, highest, from, to }: Required<z.output<typeof waterfallQuery>> & { id: string },
): Promise<WaterfallJson["rows"]> {
  const rows: WaterfallJson["rows"] = [];
  for await (const snapshot of vibration.snapshots(id, { from, to }, MOST_ROWS)) {
    const trace = traceOf(snapshot, kind, AXES.indexOf(axis));
    if (!trace) continue;
    const amplitudes = columnsOf(trace, highest, COLUMNS).map(toFigures(3));
    rows.push({ time: toIso(snapshot.time), rpm: snapshot.rpm ?? null, amplitudes });
  }
  return rows;
}
