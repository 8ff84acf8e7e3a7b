import { SECOND, type Micros } from "../../lib/time";
import { sentChannelsOf, type Machine } from "../machines/kinds";
import type { Surfaces } from "../machines/surfaces";
import { toRpmAsWritten } from "../physics/si";
import { Monitor } from "./monitor";
import type { MachineView } from "./view";

/** Values that the machine might send, in their wire units: enough for its limits, and nothing that it would refuse. */
export function likelyValues(machine: Machine, feedShare: number): Record<string, number> {
  const sent = sentChannelsOf(machine);
  const speed = machine.maxSpeed === undefined ? 100 : Math.ceil(toRpmAsWritten(machine.maxSpeed) / 2);
  const values = { speed, ...(machine.kind === "drill" && { feed: Math.round(feedShare * machine.maxFeed) }) };
  return Object.fromEntries(Object.entries(values).filter(([channel]) => sent.has(channel)));
}

/** How a machine would look on sending these values, by the monitor that will watch it. */
export async function previewOf(
  machine: Machine,
  values: Record<string, number>,
  surfaces: Surfaces,
  now: Micros,
): Promise<MachineView> {
  const monitor = new Monitor({ machine, surfaces, startedAt: now, onAlarm: () => undefined });
  monitor.judgeSample({ time: now, values }, now);
  await monitor.flush();
  // The monitor holds a sample back for a moment, in case an older one is still on its way.
  monitor.tick(now + SECOND);
  await monitor.flush();
  return monitor.view(now);
}
