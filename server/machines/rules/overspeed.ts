import { toRpmAsWritten } from "../../physics/si";
import { show } from "../display";
import { NO_LIMITS, type Watch } from "../kind";
import type { Machine } from "../kinds";
import { OVERSPEED } from "../rule-names";
import { conditionOf, levelOf } from "../zones";

/** The `overspeed` rule, whatever the machine is doing. A check of that name takes its place. */
export function watchOverspeed({ maxSpeed, thresholds, alarms, checks }: Machine): Watch | undefined {
  if (maxSpeed === undefined || Object.hasOwn(checks, OVERSPEED)) return undefined;
  const top = toRpmAsWritten(maxSpeed);
  const limits = { medium: top * (1 + thresholds.overspeed), high: top * (1 + 2 * thresholds.overspeed) };
  // The top speed itself has to clear the alarm, whatever the deadband.
  const deadband = Math.min(alarms.deadband, (1 - top / limits.medium) / 2);

  return {
    needs: () => [],
    assess(readings) {
      const speed = readings.fresh("speed");
      if (speed === undefined) return NO_LIMITS;
      const rpm = Math.abs(speed);
      const condition = conditionOf(
        (slack) => levelOf(rpm, limits, slack),
        deadband,
        () => ({
          message: `Speed ${show(rpm, "rpm")} is ${Math.round(100 * (rpm / top - 1))} % above the top speed of ${show(top, "rpm")}.`,
          advice: `Slow to ${Math.floor(top)} rpm or less. If nobody asked for this speed, have the drive checked.`,
        }),
      );
      return { ...NO_LIMITS, findings: [{ rule: OVERSPEED, condition }] };
    },
  };
}
