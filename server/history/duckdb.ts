import { BIGINT, DuckDBInstance, type DuckDBConnection } from "@duckdb/node-api";
import { causeOf, InputError, newerFormat } from "../errors";
import type { MachineSample } from "../machines/channels";
import type { Bucket, SeriesQuery, SeriesStore } from "./series-store";

const FORMAT = 1;

// No primary key: DuckDB holds an index in memory, and this table grows for years.
const TABLES = `
  CREATE TABLE IF NOT EXISTS format AS SELECT ${FORMAT} AS version;
  CREATE TABLE IF NOT EXISTS points (machine VARCHAR, channel VARCHAR, time BIGINT, value DOUBLE);`;

const INCOMING = `
  CREATE TEMPORARY TABLE incoming (machine VARCHAR, channel VARCHAR, time BIGINT, value DOUBLE, position INTEGER)`;

const MERGE = `
  MERGE INTO points
  USING (SELECT machine, channel, time, arg_max(value, position) AS value FROM incoming GROUP BY ALL ORDER BY time)
  USING (machine, channel, time)
  WHEN MATCHED THEN UPDATE
  WHEN NOT MATCHED THEN INSERT`;

const BUCKETS = `
  SELECT ($from + (time - $from) // $width * $width)::DOUBLE AS time,
    min(value) AS min, max(value) AS max, avg(value) AS mean, count(*)::DOUBLE AS count
  FROM points
  WHERE machine = $machine AND channel = $channel AND time >= $from AND time < $to
  GROUP BY 1 ORDER BY 1`;

export async function openDuckDb(path: string): Promise<SeriesStore> {
  const offline = { autoinstall_known_extensions: "false", autoload_known_extensions: "false" };
  const database = await DuckDBInstance.create(path, offline).catch((error: unknown) => {
    const isLocked = causeOf(error).includes("Could not set lock");
    throw new InputError(
      `cannot open ${path}: ${isLocked ? "another server is using this data folder" : causeOf(error)}`,
    );
  });
  const writer = await database.connect();
  const close = (): void => {
    writer.closeSync();
    database.closeSync();
  };

  await writer.run(TABLES);
  const version = Number((await writer.runAndReadAll("SELECT version FROM format")).value(0, 0));
  if (version !== FORMAT) {
    close();
    throw newerFormat(path, version, FORMAT);
  }
  await writer.run(INCOMING);

  return { name: "DuckDB", write: (samples) => write(writer, samples), read: (query) => read(database, query), close };
}

async function write(connection: DuckDBConnection, samples: MachineSample[]): Promise<void> {
  await connection.run("TRUNCATE incoming");
  const appender = await connection.createAppender("incoming");
  samples.forEach(({ machine, time, values }, position) => {
    for (const [channel, value] of Object.entries(values)) {
      appender.appendVarchar(machine);
      appender.appendVarchar(channel);
      appender.appendBigInt(BigInt(time));
      appender.appendDouble(value);
      appender.appendInteger(position);
      appender.endRow();
    }
  });
  appender.closeSync();
  await connection.run(MERGE);
}

/** On a connection of its own, so that a long query holds up no write. */
async function read(
  database: DuckDBInstance,
  { machine, channel, from, to, bucketWidth }: SeriesQuery,
): Promise<Bucket[]> {
  const connection = await database.connect();
  try {
    const values = { machine, channel, from: BigInt(from), to: BigInt(to), width: BigInt(bucketWidth) };
    const result = await connection.runAndReadAll(BUCKETS, values, { from: BIGINT, to: BIGINT, width: BIGINT });
    return result.getRowObjectsJS() as unknown as Bucket[];
  } finally {
    connection.closeSync();
  }
}
