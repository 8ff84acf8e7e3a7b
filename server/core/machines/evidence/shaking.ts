import { SECOND } from "../../../lib/time";
import { show } from "../../../shared/display";
import type { RuleFinding } from "../kind";
import type { Machine } from "../kinds";
import { conditionOf, levelOf } from "../zones";

/** Hard ground or a knot shakes a machine for less long. */
const DELAYS = { raiseAfter: 30 * SECOND };

/** A hair under, so that just so many times the usual counts. */
export const limitAt = (multiple: number, usual: number): number => multiple * usual * (1 - 1e-9);

export const timesUsual = (vibration: number, usual: number): string =>
  `${show(vibration, "mm/s")}, ${(vibration / usual).toFixed(1)} times the usual ${show(usual, "mm/s")}`;

/** The `vibration` rule of a machine that has no limits of its own. It asks nothing of the model. */
export function shakingRule(
  { thresholds, alarms }: Machine,
  vibration: number,
  usual: number,
  isStopped: boolean,
): RuleFinding {
  const medium = limitAt(thresholds.shaking, usual);
  const condition = conditionOf(
    (slack) => levelOf(vibration, { medium, high: 2 * medium }, slack),
    alarms.deadband,
    () => ({
      message: `The machine is shaking: vibration is ${timesUsual(vibration, usual)}.`,
      advice: isStopped
        ? "It is not turning, so look for what else shakes it, and check the sensor."
        : "Change the speed. If it goes on shaking, stop, and look for something bent, loose or worn.",
    }),
  );
  return { rule: "vibration", condition, delays: DELAYS };
}
