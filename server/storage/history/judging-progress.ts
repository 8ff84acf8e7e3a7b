import type { Micros } from "../../lib/time";
import type { JudgingMark } from "../journal/commit";

/** Tells how far some machines' rows have been judged, with the alarms that came of them saved. */
export interface Judge {
  includes: (machine: string) => boolean;
  /** The time of the machine's oldest row that is still to be judged, if there is one. */
  unjudgedSince: (machine: string) => Micros | undefined;
}

/**
 * Says which marks go into each commit. A row that is still to be judged has a mark in its own commit or an earlier one,
 * so the journal shows a restart what to judge. Nearly every row is judged before its commit, and needs none.
 */
export class JudgingProgress {
  private readonly judges = new Set<Judge>();
  /** Those whose latest mark says that they have rows to judge. */
  private readonly behind = new Set<string>();
  /** The first `toCheckCount` of these. The list is used again, so that a message allocates nothing. */
  private readonly toCheck: string[] = [];
  private toCheckCount = 0;
  private isReviewDue = false;

  /** `behind` are the machines that the journal had marked so. Gives the way to stop. */
  add(judge: Judge, behind: Iterable<string>): () => void {
    this.judges.add(judge);
    for (const machine of behind) this.behind.add(machine);
    return () => {
      this.judges.delete(judge);
      for (const machine of this.behind) if (judge.includes(machine)) this.behind.delete(machine);
    };
  }

  noteReceived(machine: string): void {
    this.toCheck[this.toCheckCount++] = machine;
  }

  /** Has the next commit mark each machine that is behind anew. False if there is none. */
  requestReview(): boolean {
    return (this.isReviewDue = this.behind.size > 0);
  }

  dueMarks(): JudgingMark[] {
    const marks = new Map<string, Micros | null>();
    for (let index = 0; index < this.toCheckCount; index++) {
      const machine = this.toCheck[index] ?? "";
      const since = this.behind.has(machine) ? undefined : this.unjudgedSince(machine);
      if (since !== undefined) marks.set(machine, since);
    }
    for (const machine of this.behind) {
      const since = this.unjudgedSince(machine);
      if (since === undefined || this.isReviewDue) marks.set(machine, since ?? null);
    }
    this.toCheckCount = 0;
    this.isReviewDue = false;
    return [...marks];
  }

  noteWritten(marks: JudgingMark[]): void {
    for (const [machine, since] of marks) {
      if (since === null) this.behind.delete(machine);
      else if (this.judgeOf(machine)) this.behind.add(machine);
    }
  }

  private unjudgedSince(machine: string): Micros | undefined {
    return this.judgeOf(machine)?.unjudgedSince(machine);
  }

  private judgeOf(machine: string): Judge | undefined {
    for (const judge of this.judges) if (judge.includes(machine)) return judge;
    return undefined;
  }
}
