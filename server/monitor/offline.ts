import type { Alarm } from "../alarms/alarm";
import type { Sample } from "../machines/channels";
import type { Machine } from "../machines/kinds";
import { cachedSurfaces } from "../machines/surfaces";
import { at } from "../physics/sequence";
import { Monitor } from "./monitor";

/** The alarms that the server would raise on these samples, newest first, as they stand at the last sample. */
export function alarmsOn(samples: Sample[], machine: Machine, onNotice?: (text: string) => void): Alarm[] {
  const alarms = new Map<string, Alarm>();
  const monitor = new Monitor({
    machine,
    surfaces: cachedSurfaces(),
    startedAt: at(samples, 0).time,
    onAlarm: (alarm) => alarms.set(alarm.id, alarm),
    onNotice,
  });
  for (const sample of samples) monitor.take(sample, sample.time);
  return [...alarms.values()].sort((a, b) => b.raisedAt - a.raisedAt || (a.id < b.id ? -1 : 1));
}
