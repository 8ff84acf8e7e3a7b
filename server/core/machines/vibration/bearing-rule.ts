import type { Condition, Explanation } from "../../alarms/alarm";
import { defectOrders, PARTS, type Part } from "../../physics/drive/bearing";
import { SAME_LINE } from "../../physics/drive/defect-lines";
import { leastRateFor } from "../../physics/drive/diagnosis";
import { show } from "../../../shared/display";
import type { Readings } from "../kind";
import type { Machine } from "../kinds";
import { isStill } from "../zones";
import { defectChannel, PART_NAMES } from "./channels";
import { FEWEST_TURNS, turning, windowSeconds } from "./plan";
import type { Bearing } from "./schema";

interface Defect {
  bearing: Bearing;
  part: Part;
  /** In %. */
  depth: number;
}

/** Each names its own part and no other, so that nobody who skims the alarm orders the wrong repair. */
const DEFECTS: Record<Part, string> = {
  outerRace: "Outer race defect",
  innerRace: "Inner race defect",
  roller: "Rolling element (ball or roller) defect",
  cage: "Cage defect",
};

export const isSearched = (bearing: number, readings: Readings): boolean =>
  readings.fresh(defectChannel(bearing, "outerRace")) !== undefined;

/** The condition of the `bearing` rule. A bearing that can no longer be searched keeps its last verdict. */
export function bearingCondition({ bearings, alarms }: Machine, readings: Readings): Condition | null {
  const held = bearings
    .flatMap((bearing, index) =>
      PARTS.map((part) => ({ bearing, part, depth: readings.last(defectChannel(index, part)) ?? 0 })),
    )
    .filter(({ bearing, depth }) => depth > 100 * bearing.alarmDepth * (1 - alarms.deadband));
  if (held.length === 0) return null;
  const past = held.filter(({ bearing, depth }) => depth > 100 * bearing.alarmDepth);
  return {
    // A line says which part is damaged, not how badly. That is for the `vibration` rule to say.
    priority: past.length > 0 ? "medium" : null,
    heldPriority: "medium",
    explain: () => explain(past.length > 0 ? past : held, readings.last("speed")),
  };
}

function explain(defects: Defect[], rpm: number | undefined): Explanation {
  const sentences = defects
    .toSorted((a, b) => b.depth - a.depth)
    .map(({ bearing, part, depth }) => {
      const order = defectOrders(bearing)[part];
      const hertz = rpm ? ` (${show(order * turning(bearing, rpm).shaft, "Hz")})` : "";
      return (
        `${DEFECTS[part]} in bearing “${bearing.name}”: it knocks ${order.toFixed(2)} times a turn${hertz}, ` +
        `with a depth of ${depth.toFixed(0)} % in the envelope against a limit of ${(100 * bearing.alarmDepth).toFixed(0)} %.`
      );
    });
  const isShared = new Set(defects.map(({ part }) => part)).size < defects.length;
  return {
    message: [...sentences, ...(isShared ? ["One sensor may not tell these bearings apart."] : [])].join(" "),
    advice: "Check the bearing's lubrication and temperature, and plan to replace it at the next stop.",
  };
}

/** A line that falls on a multiple of the shaft cannot be told from the shaft's own. */
export function hiddenParts(bearing: Bearing): string[] {
  const orders = defectOrders(bearing);
  return PARTS.filter((part) => Math.abs(orders[part] - Math.round(orders[part])) <= SAME_LINE * orders[part]).map(
    (part) =>
      `The ${PART_NAMES[part]} of “${bearing.name}” knocks ${orders[part].toFixed(2)} times a turn, ` +
      "which is too near a multiple of the shaft to be seen unless the rollers slip.",
  );
}

/** Why a bearing has no verdict while acceleration is being analysed. Undefined at rest, when none is expected. */
export function whyUnsearched(machine: Machine, bearing: Bearing, readings: Readings): string | undefined {
  const rpm = readings.fresh("speed");
  if (rpm === undefined) return `The lines of “${bearing.name}” cannot be placed, since no speed is arriving.`;
  if (isStill(machine, rpm)) return undefined;

  const searched = turning(bearing, rpm);
  const [rate, leastRate] = [readings.last("accelerationRate") ?? 0, Math.ceil(leastRateFor(searched))];
  if (rate < leastRate)
    return `At this speed “${bearing.name}” needs acceleration sampled at ${leastRate} Hz or more, and it comes at ${Math.round(rate)} Hz.`;
  if (searched.shaft * windowSeconds(machine, Math.abs(rpm)) < FEWEST_TURNS)
    return `“${bearing.name}” turns too slowly to be searched: a window has to hold ${FEWEST_TURNS} turns.`;
  return `“${bearing.name}” is searched once the speed is steady, and the waveform unbroken, for ${FEWEST_TURNS} turns.`;
}
