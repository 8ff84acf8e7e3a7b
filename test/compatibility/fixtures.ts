import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import mqtt from "mqtt";
import { expect } from "vitest";
import { scratchFolder } from "../support/scratch";
import { callerOf, signInWith } from "../support/sign-in";

const FOLDER = "test/compatibility/fixtures";

/** Oldest first. */
export const FIXTURES = readdirSync(FOLDER).sort();

/** A fresh copy of what a release wrote: its data folder, and its backup of that if it could make one. */
export function unpack(fixture) {
  const folder = scratchFolder();
  const files = unzipSync(readFileSync(join(FOLDER, fixture)));
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  const expected = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));
  return { data: join(folder, "data"), backup: files["backup.zip"] && join(folder, "backup.zip"), expected };
}

/** Gives a caller who is signed in, where the fixture has users. */
export async function expectWhole({ url, broker }, { admin, token, device, alarms, answers }) {
  const caller = admin ? await signInWith(url, admin.name, admin.password) : callerOf(url);
  for (const [path, answer] of Object.entries(answers)) await expect.poll(() => caller.get(path)).toMatchObject(answer);
  const reader = token ? callerOf(url, { authorization: `Bearer ${token}` }) : caller;
  expect((await reader.get("/api/alarms")).filter(({ rule }) => rule === "critical-speed")).toMatchObject(alarms);
  expect((await caller.get("/api/machines")).map(({ id }) => id).sort()).toEqual(["pump", "rig"]);
  expect((await caller.get("/api/status")).problems).toEqual([]);
  await (await mqtt.connectAsync(broker, { ...device, reconnectPeriod: 0 })).endAsync();
  return caller;
}

/** Of each file that holds data. SQLite's `-shm` is only an index of its log, and any reader builds it anew. */
export function digestsOf(folder) {
  const holdsData = (name) =>
    !name.endsWith("-shm") && statSync(join(folder, name)).size > 0 && statSync(join(folder, name)).isFile();
  const digest = (name) =>
    createHash("sha256")
      .update(readFileSync(join(folder, name)))
      .digest("hex");
  return Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter(holdsData)
      .map((name) => [name, digest(name)]),
  );
}
