import { execFile } from "node:child_process";
import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { MILLISECOND, MINUTE, SECOND, toIso, YEAR_2000, type Clock, type Micros } from "../../lib/time";
import { fault, ok, warning, type Finding, type Patient } from "./finding";

/** Half of the time in which a channel goes stale. */
const MOST_APART: Micros = 5 * SECOND;
const REMEDY = "Keep this computer, the stores and the gateways on one time server: timedatectl set-ntp true";

export async function* checkClock({ settings: { data, influx }, clock }: Patient): AsyncGenerator<Finding> {
  const written = await lastWrittenIn(data);
  const now = `it is ${toIso(clock())}`;
  const isSynchronised = await askSystemd();
  if (clock() < YEAR_2000) yield fault(`${now}, so the clock was never set`, REMEDY);
  else if (written > clock() + MINUTE) yield fault(`${now}, yet the data was written at ${toIso(written)}`, REMEDY);
  else if (isSynchronised === false) yield warning(`${now}, and no time server keeps it`, REMEDY);
  else yield ok(`${now}, ${isSynchronised ? "by a time server" : "and whether a time server keeps it is unknown"}`);

  const theirs = influx === undefined ? undefined : await timeAt(influx);
  if (theirs !== undefined) yield compareClock("InfluxDB", theirs, clock);
}

export function compareClock(other: string, theirs: Micros, clock: Clock): Finding {
  const ahead = theirs - clock();
  if (Math.abs(ahead) <= MOST_APART) return ok(`${other}'s clock agrees`);
  const seconds = Math.round(Math.abs(ahead) / SECOND);
  return warning(`${other}'s clock is ${seconds} s ${ahead > 0 ? "ahead of" : "behind"} this one`, REMEDY);
}

async function lastWrittenIn(data: string): Promise<Micros> {
  const names = await readdir(data).catch(() => []);
  const files = await Promise.all(names.map((name) => stat(join(data, name)).catch(() => undefined)));
  return Math.round(Math.max(0, ...files.map((file) => file?.mtimeMs ?? 0))) * MILLISECOND;
}

/** Undefined where there is no systemd to ask. */
function askSystemd(): Promise<boolean | undefined> {
  return promisify(execFile)("timedatectl", ["show", "--value", "--property=NTPSynchronized"], { timeout: 3000 }).then(
    ({ stdout }) => stdout.trim() === "yes",
    () => undefined,
  );
}

/** By the header of any answer. A store that gives none is reported by its own check. */
async function timeAt(url: string): Promise<Micros | undefined> {
  const answer = await fetch(`${new URL(url).origin}/ping`, {
    method: "HEAD",
    redirect: "manual",
    signal: AbortSignal.timeout(3000),
  }).catch(() => undefined);
  return Date.parse(answer?.headers.get("date") ?? "") * MILLISECOND || undefined;
}
