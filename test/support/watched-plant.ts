import { pino } from "pino";
import { onTestFinished } from "vitest";
import { cachedSurfaces } from "../../server/core/machines/surfaces";
import { Fleet } from "../../server/core/monitor/fleet";
import { keepAlarmRecords } from "../../server/runtime/plant/alarm-keeping";
import { AlarmRecords } from "../../server/storage/records/alarm-records";
import { ZoneRecords } from "../../server/storage/records/zone-records";
import { machineOf, RIG } from "./machines";
import { openTestRecords } from "./records";
import { scratchFolder } from "./scratch";
import { START } from "./shift";

/** What `RIG` sends to be in each zone. */
export const SAFE = { speed: 60, feed: 200e3 };
export const NEAR = { speed: 82, feed: 200e3 };
export const DANGER = { speed: 95, feed: 200e3 };

export const rigNamed = (id) => RIG.replace("id: rig", `id: ${id}`).replace("Test rig", `Rig ${id}`);

const surfaces = cachedSurfaces();

/** A fleet with its records, on a clock that only the test moves. */
export async function openPlant(machines = [RIG], { data = scratchFolder(), now = START, sending = {} } = {}) {
  const database = await openTestRecords(data);
  const clock = () => now;
  const [alarms, zoneTimes] = [new AlarmRecords(database), new ZoneRecords(database)];
  const fleet = new Fleet({
    surfaces,
    clock,
    restored: await alarms.list({ open: true }),
    suppressions: await alarms.suppressions(),
    held: {},
    onComputed() {},
  });
  const stops = [() => database.$disconnect()];
  keepAlarmRecords({ fleet, alarms, zoneTimes, log: pino({ enabled: false }) }, (stop) => stops.push(stop));
  for (const text of machines) fleet.watch(machineOf(text));
  await fleet.flush();

  async function stop() {
    for (const part of stops.splice(0).reverse()) await part();
  }
  onTestFinished(stop);

  return {
    fleet,
    alarmRegistry: fleet.alarmRegistry,
    database,
    alarms,
    zoneTimes,
    clock,
    onStop: (part) => stops.push(part),
    /** Each machine goes on sending its values until a later run changes them, or ends them with `undefined`. */
    run(seconds, byMachine = {}) {
      Object.assign(sending, byMachine);
      for (const end = now + seconds * 1e6; now < end; now += 500_000) {
        fleet.tick();
        for (const [id, values] of Object.entries(sending))
          if (values) fleet.monitor(id).judgeSample({ time: now, values }, now);
      }
    },
    states: () => fleet.openAlarms().map(({ rule, priority, state }) => `${rule} ${priority} ${state}`),
    acknowledge: (comment) =>
      fleet.alarmRegistry.acknowledge(
        fleet.openAlarms().map(({ id }) => id),
        "day shift",
        comment,
      ),
    shelve: (minutes) =>
      fleet.alarmRegistry.shelve(fleet.openAlarms()[0], minutes * 60e6, { by: "night shift", reason: "collaring" }),
    async restart() {
      await stop();
      return openPlant(machines, { data, now, sending });
    },
  };
}
