import { z } from "zod";
import type { Sample } from "../../../core/machines/channels";
import { causeOf } from "../../../lib/errors";
import { SECOND, type Micros } from "../../../lib/time";
import type { Bucket, SampleQuery, SeriesQuery } from "../series-store";
import type { Ask } from "./http";
import { MEASUREMENT, storedName } from "./schema";

type Row = [time: Micros, ...values: unknown[]];
interface Range {
  from: Micros;
  to: Micros;
}

/** InfluxDB 3 Core opens only so many files for one query, and each holds ten minutes. */
const TOO_LONG = /file limit/i;
const SHORTEST_PART: Micros = 600 * SECOND;

const answerSchema = z.object({
  results: z.array(
    z.object({
      error: z.string().optional(),
      series: z.array(z.object({ values: z.array(z.tuple([z.number()], z.unknown())).default([]) })).default([]),
    }),
  ),
});

/** A query that fails can still come as 200. */
export function rowsOf(answer: unknown): Row[] {
  const { data } = answerSchema.safeParse(answer);
  if (!data) throw new Error("the answer is not one of InfluxDB's");
  return data.results.flatMap(({ error, series }) => {
    if (error !== undefined) throw new Error(error);
    return series.flatMap(({ values }) => values);
  });
}

export const identifier = (name: string): string => `"${name.replace(/["\\]/g, "\\$&")}"`;
const literal = (text: string): string => `'${text.replace(/['\\]/g, "\\$&")}'`;
/** A channel may have a tag's name. */
const field = (channel: string): string => `${identifier(storedName(channel))}::field`;

/** Reads with InfluxQL, the one language that every version has. */
export class InfluxQl {
  constructor(
    private readonly ask: Ask,
    private readonly database: string,
    /** Until the first write has created it, a missing database is an empty one. */
    private readonly hasWritten: () => boolean,
  ) {}

  async buckets({ machine, channel, from, to, bucketWidth }: SeriesQuery): Promise<Bucket[]> {
    const figures = ["min", "max", "mean", "count"].map((figure) => `${figure}(${field(channel)})`);
    const grouping = `GROUP BY time(${bucketWidth}u, ${from % bucketWidth}u) fill(none)`;
    const buckets: Bucket[] = [];
    for await (const rows of this.select(figures, machine, { from, to }, grouping)) {
      for (const bucket of rows.map(bucketOf).filter(({ count }) => count > 0)) {
        const before = buckets.at(-1);
        if (before?.time === bucket.time) Object.assign(before, joined(before, bucket));
        else buckets.push(bucket);
      }
    }
    return buckets;
  }

  async firstSamples({ machine, channels, from, to }: SampleQuery, limit: number): Promise<Sample[]> {
    let samples: Sample[] = [];
    for await (const rows of this.select(channels.map(field), machine, { from, to }, `LIMIT ${limit}`)) {
      samples = samples.concat(rows.map((row) => sampleOf(row, channels)));
      if (samples.length >= limit) break;
    }
    return samples.slice(0, limit);
  }

  /** One answer, or one for each part of a range that is too long, oldest first. */
  private async *select(columns: string[], machine: string, range: Range, ending: string): AsyncGenerator<Row[]> {
    const { from, to } = range;
    const q =
      `SELECT ${columns.join(", ")} FROM ${MEASUREMENT} WHERE machine::tag = ${literal(storedName(machine))} ` +
      `AND time >= ${from}000 AND time < ${to}000 ${ending}`;
    try {
      yield rowsOf(await this.ask({ method: "GET", path: "/query", query: { db: this.database, q, epoch: "u" } }));
    } catch (error) {
      if (/database not found/i.test(causeOf(error)) && !this.hasWritten()) return;
      if (!TOO_LONG.test(causeOf(error)) || to - from <= SHORTEST_PART) throw error;
      const middle = from + Math.floor((to - from) / 2);
      yield* this.select(columns, machine, { from, to: middle }, ending);
      yield* this.select(columns, machine, { from: middle, to }, ending);
    }
  }
}

function bucketOf([time, min, max, mean, count]: Row): Bucket {
  return { time, min: Number(min), max: Number(max), mean: Number(mean), count: Number(count) };
}

function joined(a: Bucket, b: Bucket): Bucket {
  const count = a.count + b.count;
  const mean = (a.mean * a.count + b.mean * b.count) / count;
  return { time: a.time, min: Math.min(a.min, b.min), max: Math.max(a.max, b.max), mean, count };
}

function sampleOf([time, ...fields]: Row, channels: string[]): Sample {
  const values: Sample["values"] = {};
  for (const [index, channel] of channels.entries()) {
    const value = fields[index];
    if (typeof value === "number") values[channel] = value;
  }
  return { time, values };
}
