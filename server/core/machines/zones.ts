import { messageOf } from "../../shared/messages/catalogue";
import type { Message } from "../../shared/messages/message";
import type { Priority } from "../alarms/alarm";
import { toRpm, type RadiansPerSecond } from "../physics/si";
import type { Zone } from "./limits-view";

/** Under this share of its top speed a machine is at rest, and no speed rule applies. */
const REST = 0.02;

export function isAtRest(rpm: number, maxSpeed: RadiansPerSecond): boolean {
  return Math.abs(rpm) < REST * toRpm(maxSpeed);
}

/** The same, for a machine that may have no top speed. */
export const isStill = ({ maxSpeed }: { maxSpeed?: RadiansPerSecond }, rpm: number): boolean =>
  maxSpeed === undefined ? rpm === 0 : isAtRest(rpm, maxSpeed);

/** With each edge moved outward by `slack` of itself. */
export function isWithin({ fromRpm, toRpm }: Zone, rpm: number, slack: number): boolean {
  return rpm > fromRpm * (1 - slack) && rpm < toRpm * (1 + slack);
}

/** Of two with one priority, the first. */
export function worseOf<T extends { priority: Priority }>(first: T | undefined, second: T): T {
  return first && (first.priority === "high" || second.priority !== "high") ? first : second;
}

export function zoneAt<Z extends Zone>(zones: readonly Z[], rpm: number, slack: number = 0): Z | undefined {
  let worst: Z | undefined;
  for (const zone of zones) if (isWithin(zone, rpm, slack)) worst = worseOf(worst, zone);
  return worst;
}

export function zoneName(zone: Zone): Message {
  const { mode, place } = zone;
  if (zone.kind === "parametric") return messageOf("zone.parametric", { mode, place, region: zone.region });
  return zone.isOpenEnded ? messageOf("zone.open-ended") : messageOf("zone.critical-speed", { mode, place });
}
