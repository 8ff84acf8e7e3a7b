import { causeOf } from "../../lib/errors";
import { isComputedChannel, type MachineSample, type Sample } from "../../core/machines/channels";
import { Batch } from "../../core/machines/batch";
import { counted } from "../../shared/display";
import { SECOND, toIso, type Micros } from "../../lib/time";
import { Forwarder, type StorageParts } from "./forwarder";
import type { Bucket, SampleQuery, SeriesQuery } from "../series/series-store";

const NOTHING_TO_SYNC = Promise.resolve();
const VALUES_PER_READ = 50_000;
const LOSS_SHOWN_FOR: Micros = 12 * 3600 * SECOND;

export interface HistoryState {
  store: string;
  place: string;
  /** Why the store is behind, if it is. */
  problem: string | undefined;
  /** When it last took a write. */
  storedAt: Micros | undefined;
  /** In the journal. */
  waitingBytes: number;
  capBytes: number;
  /** Why the journal takes nothing, if it does not. */
  journalProblem: string | undefined;
  lostSamples: number;
}

/** Samples go to the journal at once, and from there to the store whenever it will take them. */
export class History {
  /** Samples that the journal could not take. */
  lostSamples = 0;
  readonly forwarder: Forwarder;
  private journalFailure: { cause: string; bytes: number } | undefined;
  private latest: { committed: Promise<void>; covered: MachineSample[]; synced: Promise<void> } | undefined;
  private lostAt: Micros | undefined;

  constructor(
    private readonly parts: StorageParts,
    /** Those of the last messages that were stored before the start, oldest first. */
    readonly earlierKeys: number[] = [],
  ) {
    this.forwarder = new Forwarder(parts);
  }

  /** The batch is only borrowed: its rows are copied before this returns. */
  record(machine: string, batch: Batch): void {
    if (batch.length === 0) return;
    const samples = batch.samples().map((sample) => ({ machine, ...sample }));
    const committed = this.parts.journal.append(samples);
    if (this.latest?.committed !== committed) {
      const covered: MachineSample[] = [];
      const synced = committed.then(
        () => this.noteRecovery(),
        (error: unknown) => this.countAsLost(covered, causeOf(error)),
      );
      this.latest = { committed, covered, synced };
    }
    for (const sample of samples) this.latest.covered.push(sample);
  }

  recordSamples(samples: MachineSample[]): void {
    for (const sample of samples) this.record(sample.machine, Batch.of([sample]));
  }

  /**
   * Resolves once all that has been recorded would survive a power cut. One sync has one promise, and they resolve in
   * order. It never rejects: a broker stops delivering to a client that stops acknowledging, and the alarms must go on.
   */
  synced(): Promise<void> {
    return this.latest?.synced ?? NOTHING_TO_SYNC;
  }

  /** Keeps the receipt of the message whose samples were just recorded. */
  keepDeduplicationKey(receipt: number): void {
    this.parts.journal.keepDeduplicationKey(receipt);
  }

  read(query: SeriesQuery): Promise<Bucket[]> {
    return this.parts.store.read(query);
  }

  /** A machine's samples as they were stored, oldest first, in batches of bounded size. None of them is empty. */
  async *samples(query: SampleQuery): AsyncGenerator<Sample[]> {
    const channels = [...new Set(query.channels)];
    if (channels.length === 0) return;
    const limit = Math.ceil(VALUES_PER_READ / channels.length);
    for (let { from } = query; from < query.to;) {
      const batch = await this.parts.store.firstSamples({ ...query, channels, from }, limit);
      const last = batch.at(-1);
      if (!last) return;
      from = batch.length < limit ? query.to : last.time + 1;
      yield batch;
    }
  }

  get state(): HistoryState {
    const { journal, store } = this.parts;
    const { journalFailure, forwarder, lostSamples } = this;
    // Room that the store has made counts as a recovery, even before the next sample proves it.
    const isFailing = journalFailure !== undefined && journal.bytes >= journalFailure.bytes;
    return {
      store: store.name,
      place: store.place,
      problem: forwarder.failure,
      storedAt: forwarder.storedAt,
      waitingBytes: journal.bytes,
      capBytes: journal.limitBytes,
      journalProblem: isFailing ? journalFailure.cause : undefined,
      lostSamples,
    };
  }

  problems(): string[] {
    return [this.loss() ?? [], this.forwarder.problems()].flat();
  }

  private loss(): string | undefined {
    const { journalProblem } = this.state;
    const lost = counted(this.lostSamples, "sample");
    if (journalProblem) return `Data is not being stored (${lost} lost): ${journalProblem}. Alarms go on.`;
    if (this.lostAt === undefined || this.parts.clock() - this.lostAt > LOSS_SHOWN_FOR) return undefined;
    return `History has a gap: ${lost} could not be stored, the last at ${toIso(this.lostAt)}.`;
  }

  private noteRecovery(): void {
    if (!this.journalFailure) return;
    this.journalFailure = undefined;
    this.parts.log.warn(`the journal takes data again; ${counted(this.lostSamples, "sample")} lost since the start`);
  }

  private countAsLost(samples: MachineSample[], cause: string): void {
    const { journal, clock, log } = this.parts;
    // The limits that we computed are left out, so that the count can be set against what the machines sent.
    this.lostSamples += samples.filter(({ values }) => !Object.keys(values).some(isComputedChannel)).length;
    this.lostAt = clock();
    if (!this.journalFailure) log.error(`cannot write the journal: ${cause}`);
    this.journalFailure = { cause, bytes: journal.bytes };
  }
}
