import { join } from "node:path";
import { HOUR, MINUTE, type Micros } from "../../../lib/time";

export const FORMAT = 2;

/** The store's files, within a data folder. */
export const DATABASE = "series.duckdb";
export const PARTS = "series";
/** Whoever changes the store holds this, and so does a backup while it copies the database. */
export const WRITE_LOCK = "series.lock";
/** No part is removed while a backup holds this. */
export const BACKUP_LOCK = "backup.lock";

export const databasePath = (data: string): string => join(data, DATABASE);

/** A table with a row, or cell, for each series and each `width` of time in which it has points. */
export interface Rollup {
  table: string;
  width: Micros;
}

export const MINUTES: Rollup = { table: "minutes", width: MINUTE };
export const HOURS: Rollup = { table: "hours", width: HOUR };

export const EMPTY_FRESH = "CREATE OR REPLACE TABLE fresh (series INTEGER, time BIGINT, value DOUBLE)";

const CELL = `(
  series INTEGER, start BIGINT, earliest BIGINT, latest BIGINT, min DOUBLE, max DOUBLE, sum DOUBLE, count BIGINT)`;

/**
 * A point is first appended to `fresh`. When that is full it is compacted: its points go into a part, which is a Parquet
 * file that never changes, and are added to the rollups. So neither a write nor DuckDB's memory grows with the years.
 *
 * `series.settled` is the time of the series' latest point outside `fresh`. Before `horizon.time`, retention has left
 * only the rollups. No table has a key, since DuckDB would hold its index in memory.
 */
export const TABLES = `
  CREATE TABLE format AS SELECT ${FORMAT} AS version;
  CREATE TABLE series (series INTEGER, machine VARCHAR, channel VARCHAR, settled BIGINT);
  ${EMPTY_FRESH};
  CREATE TABLE parts (name VARCHAR, earliest BIGINT, latest BIGINT);
  CREATE TABLE minutes ${CELL};
  CREATE TABLE hours ${CELL};
  CREATE TABLE horizon AS SELECT ${Number.MIN_SAFE_INTEGER}::BIGINT AS time;`;

/** The fresh points that may take the place of compacted ones. */
export const LATE = "(SELECT series, time, value FROM fresh JOIN series USING (series) WHERE time <= settled)";
