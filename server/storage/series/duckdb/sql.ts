import type { DuckDBConnection, DuckDBValue } from "@duckdb/node-api";
import type { Micros } from "../../../lib/time";

/** A connection, and the data folder whose store it is on. */
export interface Session {
  connection: DuckDBConnection;
  data: string;
}

export interface Span {
  from: Micros;
  /** Not included. */
  to: Micros;
}

export const quoted = (text: string): string => `'${text.replaceAll("'", "''")}'`;

export const within = (column: string, { from, to }: Span): string => `${column} >= ${from} AND ${column} < ${to}`;

/** Rounds down, also before 1970. */
export const startOf = (column: string, width: Micros): string =>
  `(${column} - (${column} % ${width} + ${width}) % ${width})`;

export const roundDown = (time: Micros, width: Micros): Micros => Math.floor(time / width) * width;
export const roundUp = (time: Micros, width: Micros): Micros => Math.ceil(time / width) * width;

export const widened = ({ from, to }: Span, width: Micros): Span => ({
  from: roundDown(from, width),
  to: roundUp(to, width),
});

/** Whole numbers have to be cast to DOUBLE or INTEGER, or they come as bigints. */
export async function rowsOf<Row>({ connection }: Session, sql: string, values?: DuckDBValue[]): Promise<Row[]> {
  return (await connection.runAndReadAll(sql, values)).getRowObjectsJS() as Row[];
}

/** The one number that a query gives. */
export async function numberOf({ connection }: Session, sql: string): Promise<number> {
  return Number((await connection.runAndReadAll(sql)).value(0, 0));
}

export async function inTransaction<Result>({ connection }: Session, task: () => Promise<Result>): Promise<Result> {
  await connection.run("BEGIN");
  try {
    const result = await task();
    await connection.run("COMMIT");
    return result;
  } catch (error) {
    // A commit that fails has rolled back already.
    await connection.run("ROLLBACK").catch(() => undefined);
    throw error;
  }
}
