import type { Logger } from "pino";
import { causeOf } from "../../lib/errors";
import { SECOND, type Clock, type Micros } from "../../lib/time";
import type { Flaw } from "../journal/quarantine";
import type { Consignment, SampleQueue } from "../journal/sample-queue";
import { RefusedWrite, StoreBusy, type SeriesStore } from "../series/series-store";

/** A request to the store costs as much as a thousand rows do, so a steady stream of commits is left to gather. */
const STREAM = { leastCommits: 3, rest: 0.8 * SECOND };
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
  private isStreaming = false;
  private readonly flaws = new Map<Flaw, { problem: string; time: Micros }>();

  constructor(
    private readonly parts: StorageParts,
    private readonly onDamage: (lostSamples: number) => void,
  ) {}

  /** How long to wait before the next call, beyond the usual. */
  get rest(): Micros {
    return this.backOff || (this.isStreaming ? STREAM.rest : 0);
  }

  /** What fails stays in the journal for the next call. One call at a time. */
  async forward(signal?: AbortSignal): Promise<void> {
    const { journal, store, log } = this.parts;
    try {
      for (let isLast = false; !isLast;) {
        const consignment = await journal.nextToStore();
        if (consignment) await this.deliver(consignment, signal);
        await journal.trim();
        this.isStreaming = (consignment?.rows.length ?? 0) >= STREAM.leastCommits;
        isLast = consignment?.isLast ?? true;
      }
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

  private async deliver({ rows, damage, markStored }: Consignment, signal?: AbortSignal): Promise<void> {
    const { store, clock } = this.parts;
    const packed = Buffer.concat(rows);
    let flaw: Flaw | undefined;
    signal?.throwIfAborted();
    if (packed.length > 0) {
      await store.write(packed, signal).catch((error: unknown) => {
        if (!(error instanceof RefusedWrite)) throw error;
        this.report((flaw = "refused"), `${store.name} refused some values (${error.message})`);
      });
      this.storedAt = clock();
    }
    if (damage) this.report((flaw = "damaged"), "Part of the journal was damaged");
    await markStored(flaw);
    if (damage) this.onDamage(damage.lostSamples);
  }

  private report(flaw: Flaw, what: string): void {
    const { clock, log } = this.parts;
    const problem = `${what}. The rest is stored, and the journal's .${flaw} files keep the latest originals.`;
    if (!this.flaws.has(flaw)) log.error(problem);
    this.flaws.set(flaw, { problem, time: clock() });
  }
}
