import { SECOND, type Micros } from "../../lib/time";

const NOTICE_LASTS: Micros = 600 * SECOND;

/** Things about a machine's data that are worth knowing and are no alarm. Each fades once it stops happening. */
export class Notices {
  private readonly posted = new Map<string, { text: string | undefined; at: Micros }>();

  /** `announce` hears of a subject when it comes up, and not again while it is showing. */
  constructor(private readonly announce?: (text: string) => void) {}

  /** Takes the place of an earlier notice on the same subject. */
  post(text: string, now: Micros, subject: string = text, isShown = true): void {
    if (!this.isShowing(subject, now)) this.announce?.(text);
    this.posted.set(subject, { text: isShown ? text : undefined, at: now });
  }

  isShowing(subject: string, now: Micros): boolean {
    return now - (this.posted.get(subject)?.at ?? -Infinity) < NOTICE_LASTS;
  }

  showing(now: Micros): string[] {
    return [...this.posted].filter(([subject]) => this.isShowing(subject, now)).flatMap(([, { text }]) => text ?? []);
  }
}
