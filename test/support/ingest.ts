import { cachedSurfaces } from "../../server/core/machines/surfaces";
import { Fleet } from "../../server/core/monitor/fleet";
import { Dispatcher } from "../../server/inputs/dispatcher";
import { Intake } from "../../server/inputs/mqtt/intake";
import { SparkplugLink } from "../../server/inputs/mqtt/sparkplug/link";
import { Rejections } from "../../server/inputs/rejections";
import { machineOf } from "./machines";

/** 21 December 2025, 06:53:20 UTC. */
export const SENT = 1766300000_000000;
const surfaces = cachedSurfaces();

/** Its history is a list, and a delivery that throws fails the test. */
export function dispatcherTo(destination, stored) {
  const synced = Promise.resolve();
  const record = (machine, batch) => batch.samples().forEach((sample) => stored.push({ machine, ...sample }));
  const error = (thrown) => {
    throw thrown;
  };
  return new Dispatcher({ destination, history: { record, synced: () => synced }, log: { error } });
}

/** Machines behind intake and a broker that is only a function call, on a clock that only the test moves. */
export function ingest(...files) {
  let now = SENT + 1e6;
  const clock = () => now;
  const [stored, published, alarms] = [[], [], new Map()];
  const fleet = new Fleet({ surfaces, clock, restored: [], held: {}, onComputed: () => {} });
  fleet.events.on("alarm", (alarm) => alarms.set(alarm.id, alarm));
  const rejections = new Rejections(() => {});
  const dispatcher = dispatcherTo((id) => fleet.monitor(id), stored);
  const intake = new Intake({ clock, rejections, dispatcher });

  const link = { state: { connectedAt: now }, subscribe: () => {}, publish: async (sent) => void published.push(sent) };
  const broker = { connect: (options) => Object.assign(link, options) };
  const sparkplug = new SparkplugLink({ broker, intake, clock });
  const watch = (file) => {
    fleet.watch(machineOf(file));
    sparkplug.subscribe(intake.compileSources(fleet.machines()));
  };
  files.forEach(watch);

  const view = (id = fleet.machines()[0].id) => fleet.monitor(id).view(now);
  const rig = {
    intake,
    fleet,
    stored,
    published,
    /** Sparkplug's connection. */
    link,
    watch,
    view,
    /** Epoch milliseconds. */
    now: () => now / 1000,
    /** Anything but text or bytes goes as JSON. */
    send(topic, payload, flags = {}) {
      const isRaw = typeof payload === "string" || payload instanceof Uint8Array;
      const message = { topic, payload: Buffer.from(isRaw ? payload : JSON.stringify(payload)), ...flags };
      return (topic.startsWith("spBv1.0/") ? link : intake).receive(message);
    },
    wait(seconds) {
      for (const end = now + seconds * 1e6; now < end;) {
        now = Math.min(end, now + 250_000);
        sparkplug.tick();
        fleet.tick();
      }
    },
    /** Takes a step at each interval. */
    run(seconds, step, every = 1) {
      for (let index = 0; index < seconds / every; index++) {
        step(index);
        rig.wait(every);
      }
    },
    values: (id) => Object.fromEntries(Object.entries(view(id).channels).map(([name, { value }]) => [name, value])),
    health: (id) => Object.fromEntries(Object.entries(view(id).channels).map(([name, { health }]) => [name, health])),
    alarms: () => [...alarms.values()],
    rejected: () => rejections.recent.map(({ reason, detail }) => `${reason}: ${detail}`),
  };
  return rig;
}
