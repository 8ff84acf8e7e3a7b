import { OfflineRun } from "../../server/monitor/offline";

/** The alarms that the server would raise on these samples, newest first. */
export function alarmsOn(samples, machine, onNotice) {
  const run = new OfflineRun(machine, { onNotice });
  run.take(samples);
  return run.alarms;
}
