import type { Steps } from "../lib/steps";

/** Short jobs pile up behind a long one. This many of them take about as long as one of its steps. */
const SHORT_JOBS_A_TURN = 100;

interface Job {
  machines: readonly string[];
  steps: Steps;
  resolve: () => void;
  reject: (error: unknown) => void;
  /** Of its machines, those that have an earlier job. */
  blockers: number;
  /** For each of its machines, the job that comes next. */
  successors: Job[];
}

/**
 * Runs long jobs a step to each turn of the event loop, so that a large message holds up only its own machines.
 * Each machine's jobs run in the order that they came. Whoever adds jobs bounds them, by waiting for them to end.
 */
export class MachineQueues {
  private readonly newest = new Map<string, Job>();
  private readonly ready: Job[] = [];
  private readonly unfinished = new Set<Promise<void>>();
  private isTurnDue = false;

  isBusy(machine: string): boolean {
    return this.newest.size > 0 && this.newest.has(machine);
  }

  /** Undefined if the job has run to its end at once. Each machine is named once. */
  run(machines: readonly string[], steps: Steps): Promise<void> | undefined {
    if (!machines.some((machine) => this.isBusy(machine)) && steps.next().done) return undefined;
    const ended = new Promise<void>((resolve, reject) =>
      this.add({ machines, steps, resolve, reject, blockers: 0, successors: [] }),
    ).finally(() => this.unfinished.delete(ended));
    this.unfinished.add(ended);
    return ended;
  }

  /** Resolves once the jobs that it has now have ended. */
  async flush(): Promise<void> {
    await Promise.allSettled(this.unfinished);
  }

  private add(job: Job): void {
    for (const machine of job.machines) {
      if (this.newest.get(machine)?.successors.push(job)) job.blockers += 1;
      this.newest.set(machine, job);
    }
    if (job.blockers === 0) this.makeReady(job);
  }

  private makeReady(job: Job): void {
    this.ready.push(job);
    this.askForTurn();
  }

  private askForTurn(): void {
    if (this.isTurnDue || this.ready.length === 0) return;
    this.isTurnDue = true;
    setImmediate(() => {
      for (let count = 0, job; count < SHORT_JOBS_A_TURN && (job = this.ready.shift()); count++) {
        if (this.step(job)) this.end(job);
        else {
          this.ready.push(job);
          break;
        }
      }
      this.isTurnDue = false;
      this.askForTurn();
    });
  }

  /** True if it was the job's last. */
  private step(job: Job): boolean {
    try {
      if (!job.steps.next().done) return false;
      job.resolve();
    } catch (error) {
      job.reject(error);
    }
    return true;
  }

  private end(job: Job): void {
    for (const machine of job.machines) if (this.newest.get(machine) === job) this.newest.delete(machine);
    for (const next of job.successors) if (--next.blockers === 0) this.makeReady(next);
  }
}
