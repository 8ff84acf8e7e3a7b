import type { Condition, Explanation, Priority } from "../../alarms/alarm";
import { show } from "../../../shared/display";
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
  const zone = priority === "high" ? "D" : "C";
  const source = limits.iso ? `, where ISO 20816-3 zone ${zone} begins for ${limits.iso.machineClass}` : "";
  const side = velocity > limit ? "above" : "close to";
  return {
    message: `Vibration ${show(velocity, "mm/s")} RMS is ${side} the limit of ${show(limit, "mm/s")}${source}.`,
    advice:
      priority === "high"
        ? "This can do damage. Reduce the speed or the load, or stop, and find the cause before running on."
        : "This is too much for lasting work. Have the balance, the alignment and the fastenings checked.",
  };
}
