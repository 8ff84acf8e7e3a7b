import { MOST_SAMPLES } from "../decoders/decoder";
import { Row } from "./row";

/** As many as the largest message holds. */
const MOST_ROWS = MOST_SAMPLES;
/** A few milliseconds of work, after which other machines have their turn. */
const ROWS_IN_TURN = 2000;

type Step = Row | (() => void);

/** What comes for a machine while its judging is paused, in order. It holds no more than `MOST_ROWS`. */
export class Backlog {
  /** Resolves when the pause ends, which may be to begin another. */
  paused: Promise<void> | undefined;
  /** Room is being made, so nothing may ask for a pause. */
  isShedding = false;
  private steps: Step[] = [];
  private awaited: { promise: Promise<void>; resumed: Promise<void> } | undefined;

  constructor(
    private readonly judge: (row: Row) => void,
    /** Lets other work run. Without it a backlog is worked off at once. */
    private readonly nextTurn?: () => Promise<void>,
  ) {}

  get oldest(): Row | undefined {
    return this.steps.find(isRow);
  }

  /** Judges it at once, unless there is a pause. */
  add(row: Row): void {
    if (!this.paused) return this.judge(row);
    if (this.steps.push(row.copy()) <= MOST_ROWS) return;
    this.isShedding = true;
    this.resume();
    this.isShedding = false;
  }

  inTurn(step: () => void): void {
    if (this.paused) this.steps.push(step);
    else step();
  }

  /** The promise never rejects. */
  pauseUntil(promise: Promise<void>): void {
    if (this.awaited?.promise !== promise) {
      const resumed: Promise<void> = promise.then(() => {
        if (this.paused === resumed) this.resume();
      });
      this.awaited = { promise, resumed };
    }
    this.paused = this.awaited.resumed;
  }

  /** Goes on until a step asks for a pause, whether or not what was awaited has come. */
  resume(): void {
    const { steps } = this;
    this.steps = [];
    this.paused = undefined;
    let done = 0;
    for (const step of steps) {
      if (done === ROWS_IN_TURN && this.nextTurn && !this.isPaused()) this.pauseUntil(this.nextTurn());
      if (this.isPaused()) break;
      done += 1;
      if (step instanceof Row) this.judge(step);
      else step();
    }
    // What a step has added belongs before the rest.
    this.steps = this.steps.concat(steps.slice(done));
  }

  clear(): void {
    this.steps = [];
    this.paused = undefined;
  }

  private isPaused(): boolean {
    return this.paused !== undefined;
  }
}

const isRow = (step: Step): step is Row => step instanceof Row;
