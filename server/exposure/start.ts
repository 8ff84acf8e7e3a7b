import type { Fleet } from "../monitor/fleet";
import type { Database } from "../records/database";
import { ToolRecords } from "../records/tool-records";
import { repeat } from "../repeat";
import type { OnStop } from "../stops";
import type { Clock } from "../time";
import { Tools } from "./tools";

/** All that a power cut can lose, of totals that run to hours. */
const SAVE_EVERY_MS = 10_000;

export interface ExposureOptions {
  fleet: Fleet;
  database: Database;
  includes: (machine: string) => boolean;
  clock: Clock;
}

export async function startExposure(options: ExposureOptions, onStop: OnStop): Promise<Tools> {
  const { fleet, database, includes, clock } = options;
  const records = new ToolRecords(database);
  const tools = new Tools(records, await records.fitted(includes), clock, (id) =>
    fleet.monitor(id)?.learned.nextPiece(),
  );
  fleet.events.on("zone", (id, span) => {
    const machine = fleet.monitor(id)?.machine;
    if (machine) tools.count(machine, span);
  });
  onStop(() => tools.save());
  onStop(repeat(SAVE_EVERY_MS, () => tools.save()));
  return tools;
}
