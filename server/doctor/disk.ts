import { existsSync } from "node:fs";
import { statfs } from "node:fs/promises";
import { resolve } from "node:path";
import { nearestExisting, requireWritable } from "../writable";
import { fault, ok, warning, type Finding, type Patient } from "./finding";

const GIB = 2 ** 30;
const TMPFS = 0x01021994;

export async function* checkFolder({ settings: { data }, isRunning }: Patient): AsyncGenerator<Finding> {
  await requireWritable(data);
  if (isRunning) yield ok(`a server is running on ${resolve(data)}`);
  else yield ok(`${resolve(data)} ${existsSync(data) ? "can be written" : "will be made at the first start"}`);
}

export async function* checkDisk({ settings: { data } }: Patient): AsyncGenerator<Finding> {
  const { bavail, bsize, type } = await statfs(await nearestExisting(data));
  if (type === TMPFS) yield warning("the data folder is in memory, and a reboot empties it", "Give --data on a disk.");
  const free = bavail * bsize;
  const text = `${(free / GIB).toFixed(1)} GiB are free`;
  const remedy = "Make room, or keep history for less long.";
  if (free < GIB / 2) yield fault(text, remedy);
  else yield free < 4 * GIB ? warning(text, remedy) : ok(text);
}
