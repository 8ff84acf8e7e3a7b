import type { Micros } from "../../../lib/time";
import { messageOf } from "../../../shared/messages/catalogue";
import type { Explanation, Priority } from "../../alarms/alarm";
import { knownCause, type Finding, type Rule } from "../finding";
import type { Reading } from "../readings";
import type { VibrationLimits } from "./iso-zones";

/** The `vibration` rule, on an RMS velocity in mm/s. */
export class SeverityRule implements Rule {
  readonly name = "vibration";
  /** NaN for a sensor's own value. Delays run on the windows' own times, however late their blocks come. */
  windowTime: Micros = NaN;
  private readonly edges: Record<Priority, number>;
  private passed: Priority | null = null;

  constructor(
    private readonly limits: VibrationLimits,
    private readonly velocity: Reading,
    private readonly deadband: number,
  ) {
    this.edges = { medium: limits.medium ?? Infinity, high: limits.high ?? Infinity };
  }

  judge(finding: Finding): void {
    if (!this.velocity.isFresh) return;
    finding.setByLimits(this.velocity.value, this.edges, this.deadband);
    finding.time = this.windowTime;
    this.passed = finding.priority ?? finding.heldPriority;
  }

  explain(): Explanation {
    return explain(this.limits, this.velocity.value, knownCause(this.passed ?? undefined));
  }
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
