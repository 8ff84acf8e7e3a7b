import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { codeOf } from "../../lib/errors";

export const journalPath = (data: string): string => join(data, "journal");

/** A file that the store could not take whole. */
export const isQuarantined = (name: string): boolean => /\.(damaged|refused)$/.test(name);

/** None if the folder is missing, as when a full disk had no room for it. */
export function namesIn(folder: string): Promise<string[]> {
  return readdir(folder).catch((error: unknown) => {
    if (codeOf(error) !== "ENOENT") throw error;
    return [];
  });
}
