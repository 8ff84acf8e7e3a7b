import { z } from "zod";
import { newerFormat } from "../../lib/errors";
import { VERSION } from "../../lib/paths";
import { toIso, type Micros } from "../../lib/time";

/** A backup is a zip of a data folder's files, under their own names, and of this one. */
export const MANIFEST = "whirlwatch-backup.json";

const FORMAT = 1;
const BACKED_UP = /^(records\.sqlite|series\.duckdb(\.wal)?|(series|journal)\/\w[\w.-]*)$/;

const manifestSchema = z.object({
  format: z.literal(FORMAT),
  release: z.string(),
  createdAt: z.iso.datetime(),
  files: z.array(z.string().regex(BACKED_UP)).min(1),
});

export type Manifest = z.output<typeof manifestSchema>;

export function manifestOf(files: string[], time: Micros): Manifest {
  return { format: FORMAT, release: VERSION, createdAt: toIso(time), files };
}

export function readManifest(text: string, backup: string): Manifest {
  const json: unknown = JSON.parse(text);
  const format = z.object({ format: z.int() }).safeParse(json).data?.format ?? 0;
  if (format > FORMAT) throw newerFormat(backup, format, FORMAT);
  const { data, error } = manifestSchema.safeParse(json);
  if (error) throw new Error(`${MANIFEST} is wrong at ${error.issues[0]?.path.join(".") ?? "its start"}`);
  return data;
}
