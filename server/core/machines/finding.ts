import type { Micros } from "../../lib/time";
import { sentences } from "../../shared/messages/catalogue";
import type { Message } from "../../shared/messages/message";
import type { Condition, Evidence, Explanation, Priority } from "../alarms/alarm";
import type { Delays } from "../alarms/delayed-switch";
import type { ZoneId } from "./evidence/schema";

/** One thing that a machine is watched for. It keeps what it needs to explain its last finding. */
export interface Rule {
  readonly name: string;
  /** In place of the machine's. */
  readonly delays?: Partial<Delays>;
  /** It leaves the finding blind if it cannot tell. */
  judge(finding: Finding): void;
  /** Is asked only when an alarm is raised or someone looks, and only after a finding that is not clear. */
  explain(): Explanation;
}

export interface FoundZone {
  id: ZoneId;
  name: Message;
  /** The wall bounds its motion, so it is medium until vibration confirms it. */
  risesIfFelt?: boolean;
}

/** What one rule makes of the present moment. The rule writes into the same one for every row. */
export class Finding implements Condition {
  isBlind = true;
  priority: Priority | null = null;
  heldPriority: Priority | null = null;
  /** The time of the measurement, where it can trail the newest sample, as a waveform does. Delays run on it. */
  time: Micros = NaN;
  zone: FoundZone | undefined = undefined;
  evidence: Evidence | undefined = undefined;
  /** What vibration adds to the rule's own message. */
  remark: Message | undefined = undefined;
  /** Why a condition is shown, and raises no alarm. */
  private whyNotice: Message | undefined = undefined;

  constructor(
    readonly rule: string,
    private readonly explainRule: () => Explanation,
  ) {}

  /** Makes it blind. */
  reset(): void {
    this.isBlind = true;
    this.priority = this.heldPriority = null;
    this.time = NaN;
    this.zone = this.evidence = this.remark = this.whyNotice = undefined;
  }

  set(priority: Priority | null, heldPriority: Priority | null): void {
    this.isBlind = false;
    this.priority = priority;
    this.heldPriority = heldPriority;
  }

  setClear(): void {
    this.set(null, null);
  }

  /** For a value that is bad from each of these limits up. */
  setByLimits(value: number, limits: Record<Priority, number>, deadband: number): void {
    this.set(levelOf(value, limits, 0), levelOf(value, limits, deadband));
  }

  /** From what is found with the limits as they are, and moved out by the deadband. Gives the cause to explain. */
  setByCause<Cause extends { priority: Priority }>(
    found: Cause | undefined,
    held: Cause | undefined,
  ): Cause | undefined {
    this.set((held && found?.priority) ?? null, held?.priority ?? null);
    return held && (found ?? held);
  }

  /** For a machine on its way through: it raises nothing, and an alarm that stands holds. */
  markAsPassing(): void {
    this.priority = null;
  }

  makeNotice(why: Message): void {
    if (this.priority) this.whyNotice = why;
    this.setClear();
  }

  /** What is shown in place of a condition that raises no alarm. */
  notice(): Message | undefined {
    return this.whyNotice && sentences(this.explain().message, this.whyNotice);
  }

  explain(): Explanation {
    const { message, advice } = this.explainRule();
    return { message: this.remark ? sentences(message, this.remark) : message, advice };
  }
}

function levelOf(value: number, { medium, high }: Record<Priority, number>, slack: number): Priority | null {
  return value > high * (1 - slack) ? "high" : value > medium * (1 - slack) ? "medium" : null;
}

/** For `Rule.explain`, which is asked only where there is one. */
export function knownCause<Cause>(cause: Cause | undefined): Cause {
  if (cause === undefined) throw new Error("the rule has found nothing to explain");
  return cause;
}
