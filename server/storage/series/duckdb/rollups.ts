import { HOURS, MINUTES, type Rollup } from "./layout";
import { partsIn, pointsOf } from "./parts";
import { startOf, widened, within, type Session, type Span } from "./sql";

const minutesOf = (points: string): string => `
  SELECT series, ${startOf("time", MINUTES.width)} AS start, min(time) AS earliest, max(time) AS latest,
    min(value) AS min, max(value) AS max, sum(value) AS sum, count(*) AS count
  FROM ${points} GROUP BY ALL`;

const hoursOf = (minutes: string): string => `
  SELECT series, ${startOf("start", HOURS.width)} AS hour, min(earliest), max(latest),
    min(min), max(max), sum(sum), sum(count)
  FROM ${minutes} GROUP BY ALL`;

const ADDING = `
  earliest = least(old.earliest, new.earliest), latest = greatest(old.latest, new.latest),
  min = least(old.min, new.min), max = greatest(old.max, new.max),
  sum = old.sum + new.sum, count = old.count + new.count`;

const REPLACING = "min = new.min, max = new.max, sum = new.sum, count = new.count";

/** Adds the fresh points of a span to both rollups. */
export async function rollUp(session: Session, span: Span): Promise<void> {
  const points = `fresh WHERE ${within("time", span)}`;
  await session.connection.run(`CREATE OR REPLACE TEMPORARY TABLE added AS ${minutesOf(points)}`);
  await merge(session, MINUTES, span, "FROM added", ADDING);
  await merge(session, HOURS, span, hoursOf("added"), ADDING);
  await session.connection.run("DROP TABLE added");
}

/** Works out again, from the parts, the cells of a span that some rows have a `series` and `time` in. */
export async function recount(session: Session, span: Span, rows: string): Promise<void> {
  const touched = (source: string, time: string, { width }: Rollup): string => `(
    SELECT * FROM (SELECT *, ${startOf(time, width)} AS cell FROM ${source} WHERE ${within(time, widened(span, width))})
    SEMI JOIN (SELECT DISTINCT series, ${startOf("time", width)} AS cell FROM ${rows}) USING (series, cell))`;
  const points = pointsOf(session, await partsIn(session, widened(span, MINUTES.width)));
  await merge(session, MINUTES, span, minutesOf(touched(points, "time", MINUTES)), REPLACING);
  await merge(session, HOURS, span, hoursOf(touched("minutes", "start", HOURS)), REPLACING);
}

/** The span keeps DuckDB from reading the rest of the table. */
async function merge({ connection }: Session, rollup: Rollup, span: Span, cells: string, set: string): Promise<void> {
  await connection.run(`
    MERGE INTO ${rollup.table} AS old
    USING (${cells}) AS new (series, start, earliest, latest, min, max, sum, count)
    ON old.series = new.series AND old.start = new.start AND ${within("old.start", widened(span, rollup.width))}
    WHEN MATCHED THEN UPDATE SET ${set}
    WHEN NOT MATCHED THEN INSERT`);
}
