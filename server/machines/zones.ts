import type { Explanation, Finding } from "../alarms/alarm";
import { toRpm, type RadiansPerSecond } from "../physics/si";
import type { CriticalZone as Zone } from "./picture";

/** Under this share of its top speed a machine is at rest, and no speed rule applies. */
const REST = 0.02;

export function isAtRest(rpm: number, maxSpeed: RadiansPerSecond): boolean {
  return Math.abs(rpm) < REST * toRpm(maxSpeed);
}

/** The worst zone that holds this speed, with each edge moved outward by `slack` of itself. */
export function zoneAt(zones: Zone[], rpm: number, slack: number = 0): Zone | undefined {
  const holding = zones.filter(({ fromRpm, toRpm }) => rpm > fromRpm * (1 - slack) && rpm < toRpm * (1 + slack));
  return holding.find(({ priority }) => priority === "high") ?? holding[0];
}

interface SpeedRange {
  maxSpeed: RadiansPerSecond;
  alarms: { deadband: number };
}

/** The `critical-speed` rule, whatever the zones come from. */
export function speedFinding(
  { maxSpeed, alarms }: SpeedRange,
  zones: Zone[],
  rpm: number,
  explain: (zone: Zone) => Explanation,
): Finding {
  const rule = "critical-speed";
  const held = isAtRest(rpm, maxSpeed) ? undefined : zoneAt(zones, rpm, alarms.deadband);
  if (!held) return { rule, condition: null };
  const zone = zoneAt(zones, rpm);
  const condition = {
    priority: zone?.priority ?? null,
    heldPriority: held.priority,
    explain: () => explain(zone ?? held),
  };
  return { rule, condition };
}

/** The nearest whole speeds, below and above, that clear an alarm and that the machine can run at. */
export function waysOut(
  { maxSpeed, alarms: { deadband } }: SpeedRange,
  zones: Zone[],
  rpm: number,
): { slower?: number; faster?: number } {
  const clear = zones
    .flatMap((zone) => [Math.floor(zone.fromRpm * (1 - deadband)), Math.ceil(zone.toRpm * (1 + deadband))])
    .filter((edge) => edge <= toRpm(maxSpeed) && !isAtRest(edge, maxSpeed) && !zoneAt(zones, edge, deadband))
    .sort((a, b) => a - b);
  return { slower: clear.findLast((edge) => edge < rpm), faster: clear.find((edge) => edge > rpm) };
}
