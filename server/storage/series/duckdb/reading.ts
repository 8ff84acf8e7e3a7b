import type { Sample } from "../../../core/machines/channels";
import type { Bucket, SampleQuery, SeriesQuery } from "../series-store";
import { HOURS, LATE, MINUTES, type Rollup } from "./layout";
import { partsIn, pointsOf } from "./parts";
import { numberOf, roundDown, roundUp, rowsOf, widened, within, type Session, type Span } from "./sql";
import { stretchesOf } from "./stretches";

/** Up to these, a query reads the points themselves. A day at 10 Hz is within them. */
export const MOST_POINTS_READ = 1_000_000;
const MOST_PARTS_READ = 64;
const LEAST_HOURS_IN_BUCKET = 6;
const PARTS_PER_STEP = 8;

/** A span, and the rollup to read it from. With none, it is read from the points. */
interface Piece extends Span {
  rollup?: Rollup;
}

/** A cell counts wholly in the bucket of its earliest point. The query's own two ends are exact, where points remain. */
export async function buckets(session: Session, query: SeriesQuery, mostPoints: number): Promise<Bucket[]> {
  const { machine, channel, from, to, bucketWidth } = query;
  const [series] = (await seriesOf(session, machine, [channel])).keys();
  if (series === undefined || from >= to) return [];

  const horizon = Math.min(Math.max(from, await numberOf(session, "FROM horizon")), to);
  const rollups = bucketWidth >= LEAST_HOURS_IN_BUCKET * HOURS.width ? [HOURS, MINUTES] : [MINUTES];
  const pieces: Piece[] = cover({ from, to: horizon }, rollups).map((piece) => ({ rollup: MINUTES, ...piece }));
  const kept = { from: horizon, to };
  if (bucketWidth < MINUTES.width || (await isQuickToRead(session, series, kept, mostPoints))) pieces.push(kept);
  else pieces.push(...(await coverAroundFresh(session, series, kept, rollups)));

  const bucket = (time: string): string => `(${time} - ${from}) // ${bucketWidth}`;
  const sources: string[] = [];
  for (const { rollup, ...span } of pieces.filter((piece) => piece.from < piece.to)) {
    sources.push(
      rollup
        ? `SELECT ${bucket("earliest")}, min, max, sum, count FROM ${rollup.table}
          WHERE series = ${series} AND ${within("earliest", span)}`
        : `SELECT ${bucket("time")}, min(value), max(value), sum(value), count(*)
          FROM ${await pointsIn(session, [series], span)} GROUP BY 1`,
    );
  }
  return rowsOf(
    session,
    `SELECT (${from} + bucket * ${bucketWidth})::DOUBLE AS time,
      min(min) AS min, max(max) AS max, sum(sum) / sum(count) AS mean, sum(count)::DOUBLE AS count
    FROM (${sources.join(" UNION ALL ")}) AS pieces (bucket, min, max, sum, count) GROUP BY bucket ORDER BY bucket`,
  );
}

async function isQuickToRead(session: Session, series: number, span: Span, mostPoints: number): Promise<boolean> {
  if ((await partsIn(session, span, MOST_PARTS_READ + 1)).length > MOST_PARTS_READ) return false;
  const hours = `hours WHERE series = ${series} AND ${within("start", widened(span, HOURS.width))}`;
  return (await numberOf(session, `SELECT coalesce(sum(count), 0) FROM ${hours}`)) <= mostPoints;
}

/** The whole cells of the coarsest rollup that a span holds, and finer pieces for its two ends. */
function cover(span: Span, [rollup, ...finer]: Rollup[]): Piece[] {
  if (!rollup) return [span];
  const [from, to] = [roundUp(span.from, rollup.width), roundDown(span.to, rollup.width)];
  if (from >= to) return cover(span, finer);
  return [...cover({ ...span, to: from }, finer), { from, to, rollup }, ...cover({ ...span, from: to }, finer)];
}

/** The rollups know nothing of fresh points, so the minutes that have some are read from the points. */
async function coverAroundFresh(session: Session, series: number, span: Span, rollups: Rollup[]): Promise<Piece[]> {
  const pieces: Piece[] = [];
  let { from } = span;
  for (const stretch of await stretchesOf(session, `fresh WHERE series = ${series} AND ${within("time", span)}`)) {
    const minutes = widened(stretch, MINUTES.width);
    const withFresh = { from: Math.max(from, minutes.from), to: Math.min(span.to, minutes.to) };
    pieces.push(...cover({ from, to: withFresh.from }, rollups), withFresh);
    from = withFresh.to;
  }
  return [...pieces, ...cover({ from, to: span.to }, rollups)];
}

export async function firstSamples(session: Session, query: SampleQuery, limit: number): Promise<Sample[]> {
  const channels = await seriesOf(session, query.machine, query.channels);
  const samples: Sample[] = [];
  let from = Math.max(query.from, await numberOf(session, "FROM horizon"));
  while (channels.size > 0 && from < query.to && samples.length < limit) {
    const to = await endOfStep(session, { from, to: query.to });
    // Enough points for that many whole samples, even if each has every channel.
    const most = (limit - samples.length) * channels.size;
    const points = await pointsIn(session, [...channels.keys()], { from, to });
    const sql = `SELECT time::DOUBLE, series, value FROM ${points} AS points ORDER BY points.time LIMIT ${most}`;
    for (const [time, series, value] of (await session.connection.runAndReadAll(sql)).getRows() as Point[]) {
      const [last, channel = ""] = [samples.at(-1), channels.get(series)];
      if (last?.time === time) last.values[channel] = value;
      else if (samples.length < limit) samples.push({ time, values: { [channel]: value } });
      else break;
    }
    from = to;
  }
  return samples;
}

type Point = [time: number, series: number, value: number];

/** A few parts on, so that the first page of a year does not open the whole year's files. */
function endOfStep(session: Session, { from, to }: Span): Promise<number> {
  const next = `SELECT earliest FROM parts WHERE earliest > ${from} ORDER BY 1 LIMIT 1 OFFSET ${PARTS_PER_STEP}`;
  return numberOf(session, `SELECT least((${next}), ${to})`);
}

/** The channels that have ever had a point, by the number of their series. */
async function seriesOf(session: Session, machine: string, channels: string[]): Promise<Map<number, string>> {
  if (channels.length === 0) return new Map();
  const sql = "SELECT series, channel FROM series WHERE machine = $1 AND list_contains($2, channel)";
  const { listValue } = await import("@duckdb/node-api");
  const rows = await rowsOf<{ series: number; channel: string }>(session, sql, [machine, listValue(channels)]);
  return new Map(rows.map(({ series, channel }) => [series, channel]));
}

/** SQL for the points of some series in a span, whether compacted or fresh. */
async function pointsIn(session: Session, series: number[], span: Span): Promise<string> {
  const chosen = (source: string): string =>
    `SELECT series, time, value FROM ${source} WHERE series IN (${series.join()}) AND ${within("time", span)}`;
  const parts = await partsIn(session, span);
  if (parts.length === 0) return `(${chosen("fresh")})`;
  return `(
    FROM (${chosen(pointsOf(session, parts))}) ANTI JOIN (${chosen(LATE)}) USING (series, time)
    UNION ALL ${chosen("fresh")})`;
}
