import { SECOND } from "../../../lib/time";
import type { RuleFinding } from "../kind";
import type { Machine } from "../kinds";
import { conditionOf, levelOf } from "../zones";
import { messageOf } from "../../../shared/messages/catalogue";

/** Hard ground or a knot shakes a machine for less long. */
const DELAYS = { raiseAfter: 30 * SECOND };

/** A hair under, so that just so many times the usual counts. */
export const limitAt = (multiple: number, usual: number): number => multiple * usual * (1 - 1e-9);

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
      message: messageOf("vibration.shaking", { vibration, usual }),
      advice: messageOf(isStopped ? "vibration.shaking.at-rest" : "vibration.shaking.advice"),
    }),
  );
  return { rule: "vibration", condition, delays: DELAYS };
}
