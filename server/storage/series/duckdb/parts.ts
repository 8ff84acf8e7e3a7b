import { mkdir, readdir, rm } from "node:fs/promises";
import { join, resolve } from "node:path";
import { syncFile, syncFolder } from "../../../lib/syncing";
import { toIso } from "../../../lib/time";
import { PARTS } from "./layout";
import { quoted, rowsOf, type Session, type Span } from "./sql";

export interface Part {
  name: string;
  earliest: number;
}

/** Small row groups, so that one series is read without most of the others. */
const PARQUET = "FORMAT parquet, PARQUET_VERSION v2, COMPRESSION zstd, COMPRESSION_LEVEL 1, ROW_GROUP_SIZE 32768";
const NO_POINTS = "(SELECT *, '' AS filename FROM fresh LIMIT 0)";

/** Those that may have points in a span, by their earliest. */
export function partsIn(session: Session, { from, to }: Span, most = Number.MAX_SAFE_INTEGER): Promise<Part[]> {
  return rowsOf(
    session,
    `SELECT name, earliest::DOUBLE AS earliest FROM parts WHERE latest >= ${from} AND earliest < ${to}
    ORDER BY 2 LIMIT ${most}`,
  );
}

/** SQL for the points of some parts. */
export function pointsOf({ data }: Session, parts: Pick<Part, "name">[]): string {
  if (parts.length === 0) return NO_POINTS;
  // DuckDB takes a path as a pattern.
  const folder = resolve(data, PARTS).replace(/[*?[]/g, "[$&]");
  return `read_parquet([${parts.map(({ name }) => quoted(join(folder, name))).join()}], hive_partitioning = false)`;
}

/** The file is safe on the disk before the transaction that lists it can end. */
export async function addPart(session: Session, points: string, { from, to }: Span): Promise<void> {
  const { connection, data } = session;
  const name = `${toIso(from).slice(0, 19).replaceAll(":", "")}-${crypto.randomUUID().slice(-12)}.parquet`;
  const folder = resolve(data, PARTS);
  const path = join(folder, name);
  await mkdir(folder, { recursive: true });
  try {
    await connection.run(
      `COPY (SELECT series, time, value FROM ${points} ORDER BY 1, 2) TO ${quoted(path)} (${PARQUET})`,
    );
    await syncFile(path);
    await syncFolder(folder);
  } catch (error) {
    await rm(path, { force: true });
    throw error;
  }
  await connection.run(`INSERT INTO parts VALUES (${quoted(name)}, ${from}, ${to - 1})`);
}

/** The names of the files, listed or not. */
export async function partFiles(data: string): Promise<string[]> {
  const names = await readdir(join(data, PARTS)).catch(() => []);
  return names.filter((name) => /-[0-9a-f]{12}\.parquet$/.test(name));
}

/** Removes the files of parts that have expired or were replaced, and any that a crash left unlisted. */
export async function removeUnlistedParts(session: Session): Promise<void> {
  const listed = new Set((await rowsOf<Part>(session, "SELECT name FROM parts")).map(({ name }) => name));
  for (const name of await partFiles(session.data)) {
    if (!listed.has(name)) await rm(join(session.data, PARTS, name), { force: true });
  }
}
