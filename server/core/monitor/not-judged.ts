import { SECOND, type Micros } from "../../lib/time";
import { messageOf } from "../../shared/messages/catalogue";
import type { Message } from "../../shared/messages/message";
import type { Condition, Explanation } from "../alarms/alarm";
import type { AlarmLifeCycle } from "../alarms/life-cycle";

/** A surface takes a second or two, even when a whole fleet starts. */
const WHILE_WAITING = { raiseAfter: 15 * SECOND, clearAfter: 5 * SECOND };
const ON_FAILURE = { ...WHILE_WAITING, raiseAfter: 0 };

/** The `not-judged` rule: a machine's rules are not being run, through no fault of its data. */
export class NotJudgedRule implements Condition {
  readonly priority = "medium";
  readonly heldPriority = "medium";
  private failure: Message | undefined;

  constructor(private readonly cycle: AlarmLifeCycle) {}

  get isIdle(): boolean {
    return this.cycle.isIdle;
  }

  /** Its delays run on the server's clock, `now`, since the samples' stands still. A change is dated `stamp`. */
  judge(isWaiting: boolean, failure: Message | undefined, now: Micros, stamp: Micros): void {
    this.failure = failure;
    this.cycle.update(isWaiting || failure ? this : null, now, failure ? ON_FAILURE : WHILE_WAITING, stamp);
  }

  explain(): Explanation {
    return {
      message: this.failure
        ? messageOf("not-judged.failed", { why: this.failure })
        : messageOf("not-judged.waiting", { seconds: WHILE_WAITING.raiseAfter / SECOND }),
      advice: messageOf("not-judged.advice"),
    };
  }
}
