import http from "node:http";
import https from "node:https";
import { HttpError, InfluxDB } from "@influxdata/influxdb-client";
import { z } from "zod";
import type { MachineSample, Sample } from "../machines/channels";
import { RefusedWrite, type Bucket, type SampleQuery, type SeriesQuery, type SeriesStore } from "./series-store";

export interface InfluxSettings {
  /** With the user and password in it, if the server asks for them. */
  url: string;
  database: string;
}

const MEASUREMENT = "whirlwatch";
const FORMAT = 1;
const TIMEOUT_MS = 10_000;

type Row = [time: number, ...values: unknown[]];

const answerSchema = z.object({
  results: z.tuple([
    z.object({
      error: z.string().optional(),
      series: z.array(z.object({ values: z.array(z.tuple([z.number()], z.unknown())) })).default([]),
    }),
  ]),
});

/**
 * InfluxDB through its 1.x API. It goes to the client's transport and not to `WriteApi`,
 * whose buffer drops lines in an outage: the journal is the buffer here.
 */
export function openInflux({ url, database }: InfluxSettings): SeriesStore {
  const { origin, pathname, username, password } = new URL(url);
  const credentials = Buffer.from(decodeURIComponent(`${username}:${password}`)).toString("base64");
  const headers: Record<string, string> = username ? { authorization: `Basic ${credentials}` } : {};
  const agent = new (origin.startsWith("https") ? https : http).Agent({ keepAlive: true });
  const { transport } = new InfluxDB({
    url: origin + pathname,
    timeout: TIMEOUT_MS,
    headers,
    transportOptions: { agent },
  });

  const post = (path: string, query: Record<string, string>, body: string): Promise<unknown> =>
    transport.request(`${path}?${new URLSearchParams({ db: database, ...query }).toString()}`, body, {
      method: "POST",
    });

  async function influxQl(q: string, params: Record<string, string> = {}): Promise<Row[]> {
    const answer = await post("/query", { q, params: JSON.stringify(params), epoch: "u" }, "");
    const [{ error, series }] = answerSchema.parse(answer).results;
    // A query that fails can still come as 200.
    if (error !== undefined && !error.startsWith("database not found")) throw new Error(error);
    return series.flatMap(({ values }) => values);
  }

  async function write(lines: string, mayCreate: boolean): Promise<void> {
    try {
      await post("/write", { precision: "u" }, lines);
    } catch (error) {
      if (!(error instanceof HttpError)) throw error;
      // A conflict of types or a point past retention: the other lines are stored.
      if (error.statusCode === 400) throw new RefusedWrite(error.message);
      if (error.statusCode !== 404 || !mayCreate) throw error;
      await influxQl(`CREATE DATABASE ${identifier(database)}`);
      await write(lines, false);
    }
  }

  return {
    name: "InfluxDB",
    write: (samples) => write(samples.map(lineOf).join("\n"), true),
    read: async (query) => (await influxQl(bucketQuery(query), { machine: query.machine })).map(bucketOf),
    async firstSamples(query, limit) {
      const rows = await influxQl(sampleQuery(query, limit), { machine: query.machine });
      return rows.map((row) => sampleOf(row, query.channels));
    },
    close: () => agent.destroy(),
  };
}

/** Ids and channel names hold nothing that needs escaping. A number with no suffix is a float, even a whole one. */
function lineOf({ machine, time, values }: MachineSample): string {
  const fields = Object.entries(values).map(([channel, value]) => `${channel}=${value}`);
  return `${MEASUREMENT},format=${FORMAT},machine=${machine} ${fields.join(",")} ${time}`;
}

function bucketQuery({ channel, from, to, bucketWidth }: SeriesQuery): string {
  const field = identifier(channel);
  return `SELECT min(${field}), max(${field}), mean(${field}), count(${field}) FROM ${MEASUREMENT}
    WHERE machine = $machine AND time >= ${from}u AND time < ${to}u
    GROUP BY time(${bucketWidth}u, ${from % bucketWidth}u) fill(none)`;
}

function bucketOf([time, min, max, mean, count]: Row): Bucket {
  return { time, min: Number(min), max: Number(max), mean: Number(mean), count: Number(count) };
}

function sampleQuery({ channels, from, to }: SampleQuery, limit: number): string {
  return `SELECT ${channels.map(identifier).join(", ")} FROM ${MEASUREMENT}
    WHERE machine = $machine AND time >= ${from}u AND time < ${to}u LIMIT ${limit}`;
}

function sampleOf([time, ...fields]: Row, channels: string[]): Sample {
  const values: Sample["values"] = {};
  for (const [index, channel] of channels.entries()) {
    const value = fields[index];
    if (typeof value === "number") values[channel] = value;
  }
  return { time, values };
}

/** InfluxQL binds values, but not names. */
function identifier(name: string): string {
  return `"${name.replace(/["\\]/g, "\\$&")}"`;
}
