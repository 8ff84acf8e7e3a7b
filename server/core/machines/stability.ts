import { messageOf } from "../../shared/messages/catalogue";
import type { Message } from "../../shared/messages/message";
import { rank, type Priority } from "../alarms/alarm";
import type { RadiansPerSecond } from "../physics/si";
import type { Zone } from "./limits-view";
import { isAtRest, isWithin, zoneName } from "./zones";

/** How a machine is being run. Its load is what softens it: a rig's feed in N, or a blade's rim rise in K. */
export interface Setting {
  rpm: number;
  load: number;
}

export interface Hazard {
  rule: string;
  priority: Priority;
  /** As a map labels it. */
  name: Message;
}

/** A machine's limits at any setting. Alarms, advice, forecasts and maps all ask this, and so cannot disagree. */
export interface Stability {
  maxSpeed: RadiansPerSecond;
  /** The speeds to stay out of at the setting's load. */
  zonesAt: (setting: Setting) => Zone[];
  /** What no change of speed gets out of, with each limit moved outward by `slack` of itself. */
  loadHazardsAt: (setting: Setting, slack: number) => Hazard[];
}

/** Worst first. */
export function hazardsAt(stability: Stability, setting: Setting, slack: number = 0): Hazard[] {
  const zones = isAtRest(setting.rpm, stability.maxSpeed) ? [] : stability.zonesAt(setting);
  const holding = zones.filter((zone) => isWithin(zone, setting.rpm, slack));
  return [...holding.map(hazardOf), ...stability.loadHazardsAt(setting, slack)].sort(
    (a, b) => rank(b.priority) - rank(a.priority),
  );
}

export const hazardOf = (zone: Zone): Hazard => ({ rule: zone.kind, priority: zone.priority, name: zoneName(zone) });

export const hazardMessage = ({ priority, name }: Hazard): Message => messageOf("zone.hazard", { priority, name });
