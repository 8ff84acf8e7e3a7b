import type { Logger } from "pino";
import { causeOf } from "../errors";
import type { MachineSample, Sample } from "../machines/channels";
import { counted } from "../machines/display";
import type { Flaw, Journal } from "./journal";
import { RefusedWrite, type Bucket, type SampleQuery, type SeriesQuery, type SeriesStore } from "./series-store";

const SAMPLES_PER_WRITE = 5000;
const VALUES_PER_READ = 50_000;

/** Samples go to the journal at once, and from there to the store whenever it will take them. */
export class History {
  /** Samples that the journal could not take. */
  lostSamples = 0;
  private journalFailure: string | undefined;
  private storeFailure: string | undefined;
  private readonly flaws = new Map<Flaw, string>();

  constructor(
    private readonly journal: Journal,
    private readonly store: SeriesStore,
    private readonly log: Logger,
  ) {}

  /** Never rejects: a broker stops delivering to a client that stops acknowledging, and the alarms must go on. */
  async record(samples: MachineSample[]): Promise<void> {
    try {
      await this.journal.append(samples);
      if (samples.length > 0) this.journalFailure = undefined;
    } catch (error) {
      this.lostSamples += samples.length;
      if (!this.journalFailure) this.log.error(`cannot write the journal: ${causeOf(error)}`);
      this.journalFailure = causeOf(error);
    }
  }

  /** Moves what the journal holds into the store. What fails stays there for the next call. One call at a time. */
  async forward(signal?: AbortSignal): Promise<void> {
    try {
      // While the store is down, sealing at each try would only chop the journal into crumbs.
      if (!this.storeFailure) await this.journal.seal();
      for (const segment of this.journal.segments) if (!signal?.aborted) await this.forwardSegment(segment);
      if (this.storeFailure) this.log.info(`${this.store.name} is taking data again`);
      this.storeFailure = undefined;
    } catch (error) {
      if (!this.storeFailure) this.log.error(`cannot write to ${this.store.name}: ${causeOf(error)}`);
      this.storeFailure = causeOf(error);
    }
  }

  read(query: SeriesQuery): Promise<Bucket[]> {
    return this.store.read(query);
  }

  /** A machine's samples as they were stored, oldest first, in batches of bounded size. None of them is empty. */
  async *samples(query: SampleQuery): AsyncGenerator<Sample[]> {
    const channels = [...new Set(query.channels)];
    if (channels.length === 0) return;
    const limit = Math.ceil(VALUES_PER_READ / channels.length);
    for (let { from } = query; from < query.to;) {
      const batch = await this.store.firstSamples({ ...query, channels, from }, limit);
      const last = batch.at(-1);
      if (!last) return;
      from = batch.length < limit ? query.to : last.time + 1;
      yield batch;
    }
  }

  problems(): string[] {
    const { journalFailure, storeFailure, lostSamples } = this;
    return [
      journalFailure &&
        `Data is not being stored (${counted(lostSamples, "sample")} lost): ${journalFailure}. Alarms go on.`,
      storeFailure && `History is behind. ${this.store.name}: ${storeFailure}. Data waits on disk, and alarms go on.`,
      ...this.flaws.values(),
    ].filter((problem) => problem !== undefined);
  }

  private async forwardSegment(segment: number): Promise<void> {
    const { samples, damagedCommits } = await this.journal.read(segment);
    const refusals: string[] = [];
    for (let start = 0; start < samples.length; start += SAMPLES_PER_WRITE) {
      await this.store.write(samples.slice(start, start + SAMPLES_PER_WRITE)).catch((error: unknown) => {
        if (!(error instanceof RefusedWrite)) throw error;
        refusals.push(error.message);
      });
    }

    const [refusal] = refusals;
    if (damagedCommits > 0) await this.keepAside(segment, "damaged", "Part of the journal was damaged");
    else if (refusal) await this.keepAside(segment, "refused", `${this.store.name} refused some values (${refusal})`);
    else await this.journal.release(segment);
  }

  private async keepAside(segment: number, flaw: Flaw, what: string): Promise<void> {
    await this.journal.release(segment, flaw);
    const problem = `${what}. The rest is stored, and the journal's .${flaw} files keep the originals.`;
    if (!this.flaws.has(flaw)) this.log.error(problem);
    this.flaws.set(flaw, problem);
  }
}
