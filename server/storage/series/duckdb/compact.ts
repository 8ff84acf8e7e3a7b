import { EMPTY_FRESH, LATE, MINUTES } from "./layout";
import { addPart, partsIn, pointsOf } from "./parts";
import { recount, rollUp } from "./rollups";
import { inTransaction, quoted, rowsOf, startOf, widened, within, type Session, type Span } from "./sql";
import { stretchesOf } from "./stretches";

const NONE_OVERWRITTEN = "CREATE OR REPLACE TEMPORARY TABLE overwritten (part VARCHAR, series INTEGER, time BIGINT)";

const MARK_COMPACTED = `
  UPDATE series SET settled = greatest(settled, latest)
  FROM (SELECT series AS id, max(time) AS latest FROM fresh GROUP BY series) WHERE series.series = id`;

/**
 * Empties `fresh` into parts and rollups, wholly or not at all. No two parts ever hold the same series and time.
 * Tells whether a part was replaced, which leaves its file to be removed.
 */
export function compact(session: Session): Promise<boolean> {
  const { connection } = session;
  return inTransaction(session, async () => {
    await connection.run(NONE_OVERWRITTEN);
    for (const span of await stretchesOf(session, LATE)) await compareWithCompacted(session, span);
    const hasReplaced = await replaceOverwrittenParts(session);

    for (const span of await stretchesOf(session, "fresh")) {
      await addPart(session, `fresh WHERE ${within("time", span)}`, span);
      await rollUp(session, span);
    }
    if (hasReplaced) {
      for (const span of await stretchesOf(session, "overwritten")) await recount(session, span, "overwritten");
    }
    await connection.run(`${MARK_COMPACTED}; ${EMPTY_FRESH}; DROP TABLE overwritten`);
    return hasReplaced;
  });
}

/** Drops the late points that are stored already, and notes the minutes in which one has a new value. */
async function compareWithCompacted(session: Session, span: Span): Promise<void> {
  const points = pointsOf(session, await partsIn(session, span));
  const compacted = `(SELECT series, time, value, filename FROM ${points} WHERE ${within("time", span)})`;
  // Past the horizon there are no points to compare with. One amid those that its minute has counted is taken as one of them.
  await session.connection.run(`
    DELETE FROM fresh USING minutes
    WHERE time < (FROM horizon) AND ${within("start", widened(span, MINUTES.width))}
      AND fresh.series = minutes.series AND ${startOf("time", MINUTES.width)} = start AND time BETWEEN earliest AND latest;

    CREATE OR REPLACE TEMPORARY TABLE repeated AS
    SELECT series, time, CASE WHEN old.value <> late.value THEN parse_filename(filename) END AS changed_part
    FROM ${compacted} AS old JOIN ${LATE} AS late USING (series, time);

    DELETE FROM fresh USING repeated
    WHERE changed_part IS NULL AND fresh.series = repeated.series AND fresh.time = repeated.time;

    INSERT INTO overwritten
    SELECT DISTINCT changed_part, series, ${startOf("time", MINUTES.width)} FROM repeated WHERE changed_part IS NOT NULL;
    DROP TABLE repeated`);
}

async function replaceOverwrittenParts(session: Session): Promise<boolean> {
  const parts = await rowsOf<Span & { name: string }>(
    session,
    `SELECT name, earliest::DOUBLE AS "from", (latest + 1)::DOUBLE AS "to" FROM parts
    WHERE name IN (SELECT part FROM overwritten)`,
  );
  for (const part of parts) {
    const late = `(FROM ${LATE} WHERE ${within("time", part)})`;
    await addPart(session, `${pointsOf(session, [part])} ANTI JOIN ${late} USING (series, time)`, part);
    await session.connection.run(`DELETE FROM parts WHERE name = ${quoted(part.name)}`);
  }
  return parts.length > 0;
}
