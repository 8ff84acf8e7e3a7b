import type { Condition, Explanation, Priority } from "../../alarms/alarm";
import { messageOf } from "../../../shared/messages/catalogue";
import type { VibrationLimits } from "./iso-zones";

/** The condition of the `vibration` rule, at an RMS velocity in mm/s. */
export function severityCondition(limits: VibrationLimits, velocity: number, deadband: number): Condition | null {
  const priorityWith = (slack: number): Priority | null =>
    (["high", "medium"] as const).find((level) => velocity > (1 - slack) * (limits[level] ?? Infinity)) ?? null;
  const [priority, heldPriority] = [priorityWith(0), priorityWith(deadband)];
  return heldPriority && { priority, heldPriority, explain: () => explain(limits, velocity, priority ?? heldPriority) };
}

export function isoZoneOf({ medium = 0, high = 0, iso }: VibrationLimits, velocity: number): string | undefined {
  return iso && "ABCD".charAt([iso.good, medium, high].filter((edge) => velocity > edge).length);
}

function explain(limits: VibrationLimits, velocity: number, priority: Priority): Explanation {
  const limit = limits[priority] ?? 0;
  const iso = limits.iso && { ...limits.iso.machineClass, zone: priority === "high" ? "D" : "C" };
  return {
    message: messageOf("vibration.severity", { vibration: velocity, limit, iso }),
    advice: messageOf(`vibration.advice.${priority}`),
  };
}
