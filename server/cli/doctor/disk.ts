import { existsSync } from "node:fs";
import { statfs } from "node:fs/promises";
import { resolve } from "node:path";
import { showBytes } from "../../lib/bytes";
import { nearestExisting, requireWritable } from "../../lib/writable";
import { word } from "../../shared/messages/wording";
import { requireUsableData } from "../../storage/data-folder";
import { diskFaults } from "../../storage/history/faults";
import { fault, ok, warning, type Finding, type Patient } from "./finding";

const TMPFS = 0x01021994;

export async function* checkFolder({ settings: { data }, isRunning }: Patient): AsyncGenerator<Finding> {
  await requireWritable(data);
  await requireUsableData(data);
  if (isRunning) yield ok(`a server is running on ${resolve(data)}`);
  else yield ok(`${resolve(data)} ${existsSync(data) ? "can be written" : "will be made at the first start"}`);
}

export async function* checkDisk({ settings: { data } }: Patient): AsyncGenerator<Finding> {
  const { bavail, bsize, type } = await statfs(await nearestExisting(data));
  if (type === TMPFS) yield warning("the data folder is in memory, and a reboot empties it", "Give --data on a disk.");
  const freeBytes = bavail * bsize;
  const alarm = diskFaults({ state: { freeBytes, fallPerDay: 0 } })();
  if (!alarm) yield ok(`${showBytes(freeBytes)} are free`);
  else yield (alarm.priority === "high" ? fault : warning)(word(alarm.message), word(alarm.advice));
}
