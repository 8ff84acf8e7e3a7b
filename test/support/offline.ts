import { cachedSurfaces } from "../../server/core/machines/surfaces";
import { OfflineRun } from "../../server/core/monitor/offline";

/** A simulator that is given these saves half the time. */
export const surfaces = cachedSurfaces();

/** The alarms that the server would raise on these samples, newest first. */
export function alarmsOn(samples, machine, onNotice) {
  const run = new OfflineRun(machine, { onNotice }, surfaces);
  run.judgeSamples(samples);
  return run.alarms;
}
