import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { newerFormat } from "../../lib/errors";
import { packagePath } from "../../lib/paths";

const FOLDER = packagePath("prisma/migrations");

/** In order. A database's format is the number of them that it has had. */
export const migrationNames = async (): Promise<string[]> => (await readdir(FOLDER)).sort();

/** The SQL that brings a database up to date. */
export async function migrationsAfter(
  format: number,
  dialect: "sqlite" | "postgresql",
  place: string,
): Promise<string[]> {
  const names = await migrationNames();
  if (format > names.length) throw newerFormat(place, format, names.length);
  return Promise.all(names.slice(format).map((name) => readFile(join(FOLDER, name, `${dialect}.sql`), "utf8")));
}
