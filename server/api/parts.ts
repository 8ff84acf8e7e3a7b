import type { Logger } from "pino";
import type { Access } from "../access/access";
import type { History } from "../history/history";
import type { Plant } from "../plant/plant";
import type { Roster } from "../plant/roster";
import type { Database } from "../records/database";
import type { Replays } from "../replays/start";
import type { Clock } from "../time";

/** What the API sees of the rest of the server. */
export interface Parts extends Plant {
  access: Access;
  database: Database;
  history: History;
  roster: Roster;
  replays: Replays;
  simulated: boolean;
  clock: Clock;
  log: Logger;
}
