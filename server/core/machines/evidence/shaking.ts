import { SECOND } from "../../../lib/time";
import { messageOf } from "../../../shared/messages/catalogue";
import type { Explanation } from "../../alarms/alarm";
import type { Finding, Rule } from "../finding";
import type { Machine } from "../kinds";
import type { ModelWatch } from "../watch";

/** In mm/s, and NaN where it is not known. */
export interface Levels {
  vibration: number;
  usual: number;
}

/** A hair under, so that just so many times the usual counts. */
export const limitAt = (multiple: number, usual: number): number => multiple * usual * (1 - 1e-9);

/** The `vibration` rule of a machine that has no limits of its own. It asks nothing of the model. */
export class ShakingRule implements Rule {
  readonly name = "vibration";
  /** Hard ground or a knot shakes a machine for less long. */
  readonly delays = { raiseAfter: 30 * SECOND };
  private readonly limits = { medium: NaN, high: NaN };

  constructor(
    private readonly machine: Machine,
    private readonly levels: Readonly<Levels>,
    private readonly model: ModelWatch,
  ) {}

  judge(finding: Finding): void {
    const { machine, levels, limits } = this;
    if (Number.isNaN(levels.usual)) return finding.setClear();
    if (Number.isNaN(levels.vibration)) return;
    limits.medium = limitAt(machine.thresholds.shaking, levels.usual);
    limits.high = 2 * limits.medium;
    finding.setByLimits(levels.vibration, limits, machine.alarms.deadband);
  }

  explain(): Explanation {
    return {
      message: messageOf("vibration.shaking", { ...this.levels }),
      advice: messageOf(this.model.activity === "stopped" ? "vibration.shaking.at-rest" : "vibration.shaking.advice"),
    };
  }
}
