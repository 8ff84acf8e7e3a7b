import { existsSync } from "node:fs";
import { causeOf } from "../../lib/errors";
import { FolderInUse, lockFolder, lockPath } from "../../storage/history/folder-lock";
import { checkBroker } from "./broker";
import { checkClock } from "./clock";
import { checkDisk, checkFolder } from "./disk";
import type { Check, Finding, Patient } from "./finding";
import { checkHistory, checkJournal } from "./history";
import { checkMachines } from "./machines";
import { checkPorts } from "./ports";
import { checkRecords } from "./records";
import { checkSettings } from "./settings";

const CHECKS: Record<string, Check> = {
  settings: checkSettings,
  ports: checkPorts,
  folder: checkFolder,
  machines: checkMachines,
  broker: checkBroker,
  records: checkRecords,
  history: checkHistory,
  journal: checkJournal,
  clock: checkClock,
  disk: checkDisk,
};

export type Result = { check: string } & Finding;

/** Makes every check, whatever the earlier ones found. */
export async function* examine(given: Omit<Patient, "isRunning">): AsyncGenerator<Result> {
  const patient = { ...given, isRunning: await isInUse(given.settings.data) };
  for (const [check, run] of Object.entries(CHECKS)) {
    try {
      for await (const finding of run(patient)) yield { check, ...finding };
    } catch (error) {
      yield { check, verdict: "fault", text: causeOf(error) };
    }
  }
}

async function isInUse(data: string): Promise<boolean> {
  if (!existsSync(lockPath(data))) return false;
  try {
    const unlock = await lockFolder(data);
    await unlock();
    return false;
  } catch (error) {
    return error instanceof FolderInUse;
  }
}
