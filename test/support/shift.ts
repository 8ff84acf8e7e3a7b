import { cachedSurfaces } from "../../server/core/machines/surfaces";
import { Monitor } from "../../server/core/monitor/monitor";
import { machineOf } from "./machines";

export const START = Date.UTC(2026, 0, 1) * 1000;
const sharedSurfaces = cachedSurfaces();

/** A machine under watch, on a clock that only the test moves. Times that it reports are seconds from the start. */
export function watch(text, options = {}) {
  const alarms = new Map();
  const onAlarm = (alarm) => alarms.set(alarm.id, alarm);
  const monitor = new Monitor({
    machine: machineOf(text),
    surfaces: sharedSurfaces,
    startedAt: START,
    onAlarm,
    ...options,
    onComputed: options.onComputed && ((batch) => batch.samples().forEach(options.onComputed)),
  });
  const seconds = (time) => (time === null ? null : (time - START) / 1e6);
  let now = START;
  let held = {};

  return {
    monitor,
    /** Each value is sent until a later run changes it, or ends it with `undefined`. A function gives it by the second. */
    run({ seconds: duration, every = 0.5, behind = 0, ...values }) {
      held = Object.fromEntries(Object.entries({ ...held, ...values }).filter(([, value]) => value !== undefined));
      for (const end = now + duration * 1e6; now < end; now += every * 1e6) {
        monitor.tick(now);
        const sent = Object.entries(held).map(([name, value]) => [name, value.call?.(null, seconds(now)) ?? value]);
        monitor.judgeSample({ time: now - behind * 1e6, values: Object.fromEntries(sent) }, now);
      }
    },
    fallSilent(duration) {
      for (const end = now + duration * 1e6; now < end; now += 250_000) monitor.tick(now);
    },
    acknowledge: () =>
      monitor.alarms.open.forEach(({ rule }) => monitor.alarms.cycle(rule).acknowledge({ time: now, by: "operator" })),
    alarms: () =>
      [...alarms.values()].map((alarm) => ({
        ...alarm,
        raisedAt: seconds(alarm.raisedAt),
        clearedAt: seconds(alarm.clearedAt),
      })),
    view: () => monitor.view(now),
    now: () => now,
  };
}
