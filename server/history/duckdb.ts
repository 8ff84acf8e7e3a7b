import { BIGINT, DuckDBInstance, LIST, listValue, VARCHAR, type DuckDBConnection } from "@duckdb/node-api";
import { causeOf, InputError, newerFormat } from "../errors";
import type { MachineSample, Sample } from "../machines/channels";
import type { Bucket, SampleQuery, SeriesQuery, SeriesStore } from "./series-store";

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

const FIRST_POINTS = `
  SELECT time::DOUBLE, channel, value
  FROM points
  WHERE machine = $machine AND list_contains($channels, channel) AND time >= $from AND time < $to
  ORDER BY points.time LIMIT $most`;

const OPTIONS = {
  autoinstall_known_extensions: "false",
  autoload_known_extensions: "false",
  // Its default is most of the machine's memory. Past this, a query spills to the disk.
  memory_limit: "512MiB",
};

interface OpenFile {
  database: DuckDBInstance;
  writer: DuckDBConnection;
  readers: Set<Promise<unknown>>;
}

export async function openDuckDb(path: string): Promise<SeriesStore> {
  let file: OpenFile | undefined = await openFile(path);

  /** On a connection of its own, so that a long query holds up no write. */
  async function reading<Result>(ask: (connection: DuckDBConnection) => Promise<Result>): Promise<Result> {
    if (!file) throw new Error(`${path} is closed`);
    const { database, readers } = file;
    const result = database.connect().then((connection) => ask(connection).finally(() => connection.closeSync()));
    readers.add(result);
    return result.finally(() => readers.delete(result));
  }

  function close(): void {
    if (file) closeFile(file);
    file = undefined;
  }

  return {
    name: "DuckDB",
    place: path,
    async write(samples) {
      const open = (file ??= await openFile(path));
      await write(open.writer, samples).catch(async (error: unknown) => {
        // After a checkpoint has failed, as on a full disk, DuckDB does nothing more until it is opened again.
        if (causeOf(error).includes("FATAL")) {
          file = undefined;
          await Promise.allSettled(open.readers);
          closeFile(open);
        }
        throw error;
      });
    },
    read: (query) => reading((connection) => buckets(connection, query)),
    firstSamples: (query, limit) => reading((connection) => firstSamples(connection, query, limit)),
    close,
  };
}

async function openFile(path: string): Promise<OpenFile> {
  const database = await DuckDBInstance.create(path, OPTIONS).catch((error: unknown) => {
    const isLocked = causeOf(error).includes("Could not set lock");
    throw new InputError(`cannot open ${path}: ${isLocked ? "another program has it open" : causeOf(error)}`);
  });
  const file = { database, writer: await database.connect(), readers: new Set<Promise<unknown>>() };
  try {
    await file.writer.run(TABLES);
    const version = Number((await file.writer.runAndReadAll("SELECT version FROM format")).value(0, 0));
    if (version !== FORMAT) throw newerFormat(path, version, FORMAT);
    await file.writer.run(INCOMING);
    return file;
  } catch (error) {
    closeFile(file);
    throw error;
  }
}

function closeFile({ database, writer }: OpenFile): void {
  writer.closeSync();
  database.closeSync();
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

async function buckets(
  connection: DuckDBConnection,
  { machine, channel, from, to, bucketWidth }: SeriesQuery,
): Promise<Bucket[]> {
  const values = { machine, channel, from: BigInt(from), to: BigInt(to), width: BigInt(bucketWidth) };
  const result = await connection.runAndReadAll(BUCKETS, values, { from: BIGINT, to: BIGINT, width: BIGINT });
  return result.getRowObjectsJS() as unknown as Bucket[];
}

async function firstSamples(
  connection: DuckDBConnection,
  { machine, channels, from, to }: SampleQuery,
  limit: number,
): Promise<Sample[]> {
  // Enough points for `limit` whole samples, even if each has every channel.
  const most = limit * channels.length;
  const values = { machine, channels: listValue(channels), from: BigInt(from), to: BigInt(to), most };
  const types = { channels: LIST(VARCHAR), from: BIGINT, to: BIGINT };
  const result = await connection.runAndReadAll(FIRST_POINTS, values, types);
  const samples: Sample[] = [];
  for (const [time, channel, value] of result.getRows() as [number, string, number][]) {
    const last = samples.at(-1);
    if (last?.time === time) last.values[channel] = value;
    else if (samples.length < limit) samples.push({ time, values: { [channel]: value } });
    else break;
  }
  return samples;
}
