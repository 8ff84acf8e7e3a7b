import type { Fleet } from "../../core/monitor/fleet";
import { repeat } from "../../lib/repeat";
import type { OnStop } from "../../lib/stops";
import type { Clock } from "../../lib/time";
import type { Database } from "../../storage/records/database";
import { ToolRecords } from "../../storage/records/tool-records";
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
