import { messageOf } from "../../../shared/messages/catalogue";
import { OVERSPEED } from "../../../shared/rule-names";
import type { Explanation, Priority } from "../../alarms/alarm";
import { toRpmAsWritten, type RadiansPerSecond } from "../../physics/si";
import type { Finding, Rule } from "../finding";
import type { Machine } from "../kinds";
import type { Reading, Readings } from "../readings";
import type { ModelWatch, Watch } from "../watch";
import { isAtRest, zoneAt } from "../zones";

/** The `overspeed` rule, whatever the machine is doing. A check of that name takes its place. */
export function watchOverspeed(machine: Machine, readings: Readings, model: ModelWatch): Watch | undefined {
  const { maxSpeed, checks } = machine;
  if (maxSpeed === undefined || Object.hasOwn(checks, OVERSPEED)) return undefined;
  return { rules: [new OverspeedRule(machine, maxSpeed, readings.of("speed"), model)] };
}

class OverspeedRule implements Rule {
  readonly name = OVERSPEED;
  private readonly top: number;
  private readonly limits: Record<Priority, number>;
  private readonly deadband: number;

  constructor(
    private readonly machine: Machine,
    private readonly maxSpeed: RadiansPerSecond,
    private readonly speed: Reading,
    private readonly model: ModelWatch,
  ) {
    const [top, { overspeed }] = [toRpmAsWritten(maxSpeed), machine.thresholds];
    this.top = top;
    this.limits = { medium: top * (1 + overspeed), high: top * (1 + 2 * overspeed) };
    // The top speed itself has to clear the alarm, whatever the deadband.
    this.deadband = Math.min(machine.alarms.deadband, (1 - top / this.limits.medium) / 2);
  }

  judge(finding: Finding): void {
    if (this.speed.isFresh) finding.setByLimits(Math.abs(this.speed.value), this.limits, this.deadband);
  }

  explain(): Explanation {
    return {
      message: messageOf("overspeed", { rpm: Math.abs(this.speed.value), topRpm: this.top }),
      advice: messageOf("overspeed.advice", { rpm: this.fastestClear() }),
    };
  }

  /** The top speed may itself lie in a zone. */
  private fastestClear(): number | undefined {
    const { top, maxSpeed } = this;
    const { deadband } = this.machine.alarms;
    const zones = this.model.limitsView?.(false).zones ?? [];
    const clear = [top, ...zones.map(({ fromRpm }) => fromRpm * (1 - deadband))]
      .map(Math.floor)
      .filter((rpm) => rpm <= top && !isAtRest(rpm, maxSpeed) && !zoneAt(zones, rpm, deadband));
    return clear.length > 0 ? Math.max(...clear) : undefined;
  }
}
