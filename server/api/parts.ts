import type { Logger } from "pino";
import type { Access } from "../access/access";
import type { Surfaces } from "../core/machines/surfaces";
import type { Clock } from "../lib/time";
import type { MachineRegistry } from "../runtime/plant/machine-registry";
import type { Plant } from "../runtime/plant/plant";
import type { Replays } from "../services/replays/start";
import type { History } from "../storage/history/history";
import type { Database } from "../storage/records/database";

/** What the API sees of the rest of the server. */
export interface Parts extends Plant {
  access: Access;
  database: Database;
  history: History;
  machineRegistry: MachineRegistry;
  replays: Replays;
  /** They give way to those of the running machines. */
  surfaces: Surfaces;
  simulated: boolean;
  clock: Clock;
  log: Logger;
}
