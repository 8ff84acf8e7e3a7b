import { join } from "node:path";

export const journalPath = (data: string): string => join(data, "journal");

/** A file that the store could not take whole. */
export const isQuarantined = (name: string): boolean => /\.(damaged|refused)$/.test(name);
