import { toRpmAsWritten } from "../../physics/si";
import { withFindings, type Watch } from "../kind";
import type { Machine } from "../kinds";
import type { Zone } from "../limits-view";
import { OVERSPEED } from "../../../shared/rule-names";
import { conditionOf, isAtRest, levelOf, zoneAt } from "../zones";
import { messageOf } from "../../../shared/messages/catalogue";

/** Adds the `overspeed` rule, whatever the machine is doing. A check of that name takes its place. */
export function withOverspeed(watch: Watch, { maxSpeed, thresholds, alarms, checks }: Machine): Watch {
  if (maxSpeed === undefined || Object.hasOwn(checks, OVERSPEED)) return watch;
  const top = toRpmAsWritten(maxSpeed);
  const limits = { medium: top * (1 + thresholds.overspeed), high: top * (1 + 2 * thresholds.overspeed) };
  // The top speed itself has to clear the alarm, whatever the deadband.
  const deadband = Math.min(alarms.deadband, (1 - top / limits.medium) / 2);

  /** The top speed may itself lie in a zone. */
  const wayDown = (zones: Zone[]): number | undefined => {
    const clear = [top, ...zones.map(({ fromRpm }) => fromRpm * (1 - alarms.deadband))]
      .map(Math.floor)
      .filter((rpm) => rpm <= top && !isAtRest(rpm, maxSpeed) && !zoneAt(zones, rpm, alarms.deadband));
    return clear.length > 0 ? Math.max(...clear) : undefined;
  };

  return {
    ...watch,
    assess(readings) {
      const [assessment, speed] = [watch.assess(readings), readings.fresh("speed")];
      if (speed === undefined) return assessment;
      const rpm = Math.abs(speed);
      const condition = conditionOf(
        (slack) => levelOf(rpm, limits, slack),
        deadband,
        () => ({
          message: messageOf("overspeed", { rpm, topRpm: top }),
          advice: messageOf("overspeed.advice", { rpm: wayDown(assessment.limitsView().zones) }),
        }),
      );
      return withFindings(assessment, [...assessment.findings, { rule: OVERSPEED, condition }]);
    },
  };
}
