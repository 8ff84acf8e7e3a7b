import { HOUR } from "../../../lib/time";
import { rowsOf, startOf, type Session, type Span } from "./sql";

const MOST_STRETCHES = 8;

/**
 * A few spans that hold every `time` of some rows, oldest first. Live data and an import of last year's make two, and
 * the year between them need not be read.
 */
export async function stretchesOf(session: Session, rows: string): Promise<Span[]> {
  return rowsOf<Span>(
    session,
    `WITH busy AS (SELECT min(time) AS earliest, max(time) AS latest FROM ${rows} GROUP BY ${startOf("time", HOUR)}),
      gaps AS (SELECT *, earliest - lag(latest) OVER (ORDER BY earliest) AS gap FROM busy),
      cuts AS (SELECT *, gap > ${HOUR} AND row_number() OVER (ORDER BY gap DESC) < ${MOST_STRETCHES} AS cut FROM gaps),
      numbered AS (SELECT *, count(*) FILTER (cut) OVER (ORDER BY earliest) AS stretch FROM cuts)
    SELECT min(earliest)::DOUBLE AS "from", (max(latest) + 1)::DOUBLE AS "to" FROM numbered GROUP BY stretch ORDER BY 1`,
  );
}
