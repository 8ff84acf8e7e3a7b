import type { Logger } from "pino";
import { causeOf } from "../../lib/errors";
import type { MachineSample } from "../../core/machines/channels";
import { SECOND, type Clock, type Micros } from "../../lib/time";
import type { Flaw } from "../journal/quarantine";
import type { SampleQueue } from "./sample-queue";
import { RefusedWrite, StoreBusy, type SeriesStore } from "../series/series-store";

const SAMPLES_PER_WRITE = 5000;
const LONGEST_BACK_OFF: Micros = 5 * SECOND;
const LONGEST_ASKED_WAIT: Micros = 300 * SECOND;
const FLAW_SHOWN_FOR: Micros = 12 * 3600 * SECOND;

export interface StorageParts {
  journal: SampleQueue;
  store: SeriesStore;
  clock: Clock;
  log: Logger;
}

/** Moves what the journal holds into the store. */
export class Forwarder {
  failure: string | undefined;
  /** When the store last took a write. */
  storedAt: Micros | undefined;
  /** How long to leave a store that has failed. */
  backOff: Micros = 0;
  private readonly flaws = new Map<Flaw, { problem: string; time: Micros }>();

  constructor(private readonly parts: StorageParts) {}

  /** What fails stays in the journal for the next call. One call at a time. */
  async forward(signal?: AbortSignal): Promise<void> {
    const { journal, store, log } = this.parts;
    try {
      // While the store is down, sealing at each try would only chop the journal into crumbs.
      if (this.failure) await this.forwardSealed(signal);
      await journal.seal();
      await this.forwardSealed(signal);
    } catch (error) {
      if (signal?.aborted) return;
      if (!this.failure) log.error(`cannot write to ${store.name}: ${causeOf(error)}`);
      this.failure = causeOf(error);
      this.backOff =
        error instanceof StoreBusy
          ? Math.min(error.seconds * SECOND, LONGEST_ASKED_WAIT)
          : Math.min(2 * this.backOff || SECOND / 5, LONGEST_BACK_OFF);
      return;
    }
    if (this.failure) log.info(`${store.name} has caught up`);
    this.failure = undefined;
    this.backOff = 0;
  }

  problems(): string[] {
    const { store, clock } = this.parts;
    const flaws = [...this.flaws.values()].filter(({ time }) => clock() - time < FLAW_SHOWN_FOR);
    const behind =
      this.failure && `History is behind. ${store.name}: ${this.failure}. Data waits on disk, and alarms go on.`;
    return [behind ?? [], flaws.map(({ problem }) => problem)].flat();
  }

  private async forwardSealed(signal?: AbortSignal): Promise<void> {
    for (const segment of this.parts.journal.segments) await this.forwardSegment(segment, signal);
  }

  private async forwardSegment(segment: number, signal?: AbortSignal): Promise<void> {
    const { journal, store } = this.parts;
    const waiting: MachineSample[] = [];
    const receipts: number[] = [];
    const refusals: string[] = [];
    let isDamaged = false;
    for (const commit of await journal.read(segment)) {
      isDamaged ||= !commit;
      for (const receipt of commit?.receipts ?? []) receipts.push(receipt);
      for (const sample of commit?.samples ?? []) waiting.push(sample);
      while (waiting.length >= SAMPLES_PER_WRITE) refusals.push(...(await this.writeFirstOf(waiting, signal)));
    }
    if (waiting.length > 0) refusals.push(...(await this.writeFirstOf(waiting, signal)));

    const [refusal] = refusals;
    let flaw: Flaw | undefined;
    if (isDamaged) this.report((flaw = "damaged"), "Part of the journal was damaged");
    else if (refusal) this.report((flaw = "refused"), `${store.name} refused some values (${refusal})`);
    await journal.release(segment, receipts, flaw);
  }

  /** Takes them out of `waiting`, and gives the store's reason if it refused some. */
  private async writeFirstOf(waiting: MachineSample[], signal?: AbortSignal): Promise<string[]> {
    const { store, clock } = this.parts;
    const refusals: string[] = [];
    signal?.throwIfAborted();
    await store.write(waiting.splice(0, SAMPLES_PER_WRITE), signal).catch((error: unknown) => {
      if (!(error instanceof RefusedWrite)) throw error;
      refusals.push(error.message);
    });
    this.storedAt = clock();
    return refusals;
  }

  private report(flaw: Flaw, what: string): void {
    const { clock, log } = this.parts;
    const problem = `${what}. The rest is stored, and the journal's .${flaw} files keep the latest originals.`;
    if (!this.flaws.has(flaw)) log.error(problem);
    this.flaws.set(flaw, { problem, time: clock() });
  }
}
