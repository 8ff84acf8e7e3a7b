import type { JudgingMark } from "./commit";

/** Where in a journal the rows begin that are still to be judged. Nothing from there on should be deleted. */
export class UnjudgedStarts {
  private readonly places = new Map<string, number>();

  /** Takes the marks of each commit, in order, with its place. */
  note(marks: JudgingMark[], place: number): void {
    for (const [machine, since] of marks) {
      if (since === null) this.places.delete(machine);
      else if (!this.places.has(machine)) this.places.set(machine, place);
    }
  }

  /** Infinity if all are judged. */
  get earliest(): number {
    return Math.min(...this.places.values());
  }
}
