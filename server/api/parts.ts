import type { Logger } from "pino";
import type { Access } from "../access/access";
import type { Tools } from "../exposure/tools";
import type { History } from "../history/history";
import type { Broker } from "../ingest/brokers/broker";
import type { Ingest } from "../ingest/start";
import type { Fleet } from "../monitor/fleet";
import type { Notifier } from "../notify/notifier";
import type { AlarmRecords } from "../records/alarm-records";
import type { ZoneRecords } from "../records/zone-records";
import type { Replays } from "../replays/start";
import type { Roster } from "../roster";
import type { Clock } from "../time";
import type { VibrationArchive } from "../waveforms/archive";

/** What the API sees of the rest of the server. */
export interface Parts extends Ingest {
  access: Access;
  fleet: Fleet;
  roster: Roster;
  alarms: AlarmRecords;
  zoneTimes: ZoneRecords;
  notifier: Notifier;
  tools: Tools;
  vibration: VibrationArchive;
  replays: Replays;
  history: History;
  broker: Broker;
  clock: Clock;
  log: Logger;
  brokerUrl: string;
  simulated: boolean;
  /** Why no data can arrive, if none can. */
  brokerProblem: () => string | undefined;
  otherProblems: () => string[];
}
