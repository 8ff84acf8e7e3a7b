import { SECOND, type Micros } from "../../lib/time";
import type { Message } from "../../shared/messages/message";
import { word } from "../../shared/messages/wording";

const NOTICE_LASTS: Micros = 600 * SECOND;

/** Things about a machine's data that are worth knowing and are no alarm. Each fades once it stops happening. */
export class Notices {
  private readonly posted = new Map<string, { notice: Message | undefined; at: Micros }>();

  /** `announce` hears of a subject when it comes up, and not again while it is showing. */
  constructor(private readonly announce?: (text: string) => void) {}

  /** Takes the place of an earlier notice on the same subject. */
  post(notice: Message, now: Micros, subject: string, isShown = true): void {
    if (!this.isShowing(subject, now)) this.announce?.(word(notice));
    this.posted.set(subject, { notice: isShown ? notice : undefined, at: now });
  }

  isShowing(subject: string, now: Micros): boolean {
    return now - (this.posted.get(subject)?.at ?? -Infinity) < NOTICE_LASTS;
  }

  showing(now: Micros): Message[] {
    return [...this.posted]
      .filter(([subject]) => this.isShowing(subject, now))
      .flatMap(([, { notice }]) => notice ?? []);
  }
}
