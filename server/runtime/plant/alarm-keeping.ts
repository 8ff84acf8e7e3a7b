import type { Logger } from "pino";
import type { Fleet } from "../../core/monitor/fleet";
import { repeat } from "../../lib/repeat";
import type { OnStop } from "../../lib/stops";
import type { AlarmRecords } from "../../storage/records/alarm-records";
import type { ZoneRecords } from "../../storage/records/zone-records";

export interface AlarmKeeping {
  fleet: Fleet;
  alarms: AlarmRecords;
  zoneTimes: ZoneRecords;
  log: Logger;
}

/** Stores each change to an alarm at once, and time in zones every so often: a crash loses 15 s of that. */
export function keepAlarmRecords({ fleet, alarms, zoneTimes, log }: AlarmKeeping, onStop: OnStop): void {
  fleet.events.on("alarm", (alarm, change) => {
    alarms.save(alarm, change);
    log.info({ alarm: alarm.id, priority: alarm.priority, state: alarm.state, by: change.by }, alarm.message);
  });
  fleet.events.on("suppression", (suppression, change) => alarms.saveSuppression(suppression, change));
  fleet.events.on("zone", (machine, span) => zoneTimes.add(machine, span));

  onStop(() => Promise.all([alarms.flush(), zoneTimes.save()]));
  onStop(repeat(1000, () => alarms.flush()));
  onStop(repeat(15_000, () => zoneTimes.save()));
}
