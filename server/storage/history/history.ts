import type { Batch } from "../../core/machines/batch";
import type { Sample } from "../../core/machines/channels";
import { SECOND, toIso, type Micros } from "../../lib/time";
import { counted } from "../../shared/display";
import { ORIGIN } from "../packed-rows";
import type { Bucket, SampleQuery, SeriesQuery } from "../series/series-store";
import { Forwarder, type StorageParts } from "./forwarder";
import { GroupCommit } from "./group-commit";
import { inheritanceFrom, type Inheritance } from "./inheritance";
import { JudgingProgress, type Judge } from "./judging-progress";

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
  /** Samples that the journal could not take, or could not give back. */
  lostSamples = 0;
  readonly forwarder: Forwarder;
  private readonly progress = new JudgingProgress();
  private readonly commits: GroupCommit;
  private journalFailure: { cause: string; bytes: number } | undefined;
  private lostAt: Micros | undefined;

  constructor(private readonly parts: StorageParts) {
    this.forwarder = new Forwarder(parts, (samples) => this.countAsLost(samples));
    this.commits = new GroupCommit(parts.journal, this.progress, {
      onSynced: () => this.noteRecovery(),
      onLost: (samples, cause) => this.noteFailure(samples, cause),
    });
  }

  /** For rows that a machine sent. The batch is only borrowed: its rows are copied before this returns. */
  record(machine: string, batch: Batch): void {
    this.commits.addRows(machine, batch, ORIGIN.received);
  }

  /** For what a monitor worked out. It is never judged again, nor counted if it is lost. */
  recordComputed(machine: string, batch: Batch): void {
    this.commits.addRows(machine, batch, ORIGIN.computed);
  }

  /** For rows that go to the history alone. */
  recordImported(machine: string, batch: Batch): void {
    this.commits.addRows(machine, batch, ORIGIN.imported);
  }

  /** Of the message whose rows were just recorded. It shares their commit, so that a crash keeps both or neither. */
  keepDeduplicationKey(key: number): void {
    this.commits.addKey(key);
  }

  /**
   * Resolves once all that has been recorded would survive a power cut. One sync has one promise, and they resolve in
   * order. It never rejects: a broker stops delivering to a client that stops acknowledging, and the alarms must go on.
   */
  synced(): Promise<void> {
    return this.commits.synced;
  }

  /** Call it before the forwarder runs on the partition. */
  async inherit(partition = 0): Promise<Inheritance> {
    return inheritanceFrom(await this.parts.journal.inherit(partition));
  }

  /** From now on the journal keeps the rows that `judge` has still to judge. It has been given those of `behind`. */
  keepUnjudged(judge: Judge, behind: Iterable<string>): () => Promise<void> {
    const remove = this.progress.add(judge, behind);
    return () => this.markProgress().then(remove);
  }

  /** Notes in the journal how far the machines that are behind have been judged. */
  markProgress(): Promise<void> {
    if (this.progress.requestReview()) this.commits.request();
    return this.synced();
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

  private noteFailure(samples: number, cause: string): void {
    const { journal, log } = this.parts;
    this.countAsLost(samples);
    if (!this.journalFailure) log.error(`cannot write the journal: ${cause}`);
    this.journalFailure = { cause, bytes: journal.bytes };
  }

  private countAsLost(samples: number): void {
    this.lostSamples += samples;
    if (samples > 0) this.lostAt = this.parts.clock();
  }
}
