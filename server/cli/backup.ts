import { stat } from "node:fs/promises";
import { resolve } from "node:path";
import { showBytes } from "../lib/bytes";
import { readFlags } from "../lib/flags";
import { systemClock } from "../lib/time";
import { settingsSchema } from "../runtime/settings";
import { backUp } from "../storage/backup/backup";
import type { Manifest } from "../storage/backup/manifest";
import { restore } from "../storage/backup/restore";
import type { Flags } from "./setting";
import { stopRequested } from "./stop-signal";

const dataFlag = settingsSchema.pick({ data: true });

export async function backUpTo(file: string, flags: Flags): Promise<void> {
  const { data } = readFlags(dataFlag, flags);
  const manifest = await backUp({ data, file, clock: systemClock, signal: stopSignal() });
  console.log(`Backed up ${resolve(data)} to ${file} (${showBytes((await stat(file)).size)}).`);
  console.log(contentsOf(manifest));
}

export async function restoreFrom(file: string, flags: Flags): Promise<void> {
  const { data } = readFlags(dataFlag, flags);
  const replace = flags.replace === true;
  const { manifest, replacedFolder } = await restore({ file, data, replace, clock: systemClock, signal: stopSignal() });
  console.log(`Restored the backup of ${manifest.createdAt} into ${resolve(data)}.`);
  console.log(contentsOf(manifest));
  console.log("It has the original's MQTT client id and notification targets, so do not serve both on one broker.");
  if (replacedFolder !== undefined)
    console.log(`What the folder held is in ${resolve(replacedFolder)}. Delete it once all is well.`);
}

function contentsOf({ files }: Manifest): string {
  return [
    files.includes("records.sqlite")
      ? "It holds the machines, users and alarms of records.sqlite, secrets included: keep it private."
      : "It holds no machines, users or alarms.",
    files.includes("series.duckdb")
      ? "It holds the embedded history."
      : "It holds no history but what waited in the journal.",
    "Whatever is kept in InfluxDB or PostgreSQL is not in it: those have backup tools of their own.",
  ].join("\n");
}

/** So that Ctrl-C leaves no half-written file. */
function stopSignal(): AbortSignal {
  const stopping = new AbortController();
  void stopRequested().then(() => stopping.abort());
  return stopping.signal;
}
