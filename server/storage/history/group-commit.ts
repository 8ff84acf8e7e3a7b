import { setTimeout as sleep } from "node:timers/promises";
import type { Batch } from "../../core/machines/batch";
import { causeOf } from "../../lib/errors";
import { CommitDraft } from "../journal/commit";
import type { SampleQueue } from "../journal/sample-queue";
import { ORIGIN, type Origin } from "../packed-rows";
import type { JudgingProgress } from "./judging-progress";

/** A sync costs as much as hundreds of rows do. These add up to the longest that an acknowledgement waits for others. */
const PAUSES_MS = [3, 12, 35];
/** After a lone message has waited in vain for others, so many commits do not wait. */
const COMMITS_BETWEEN_TRIES = 16;
const ENOUGH_BYTES = 256 * 1024;
/** What may gather while a write hangs. */
const MOST_BYTES = 32 * 1024 * 1024;

/** What will share one sync. */
interface Gathering {
  /** By partition. */
  drafts: Map<number, CommitDraft>;
  batches: number;
  bytes: number;
}

export interface CommitListener {
  onSynced: () => void;
  onLost: (samples: number, cause: string) => void;
}

/** Gathers rows while the journal is busy with those before them, so that many messages share a sync. */
export class GroupCommit {
  /** Of the latest gathering. It never rejects. */
  synced = Promise.resolve();
  private gathering: Gathering | undefined;
  /** The one that the latest message went into. */
  private latestDraft: CommitDraft | undefined;
  private commitsUntilTry = 0;
  private readonly spareDrafts: CommitDraft[] = [];

  constructor(
    private readonly journal: SampleQueue,
    private readonly progress: JudgingProgress,
    private readonly listener: CommitListener,
  ) {}

  addRows(machine: string, batch: Batch, origin: Origin): void {
    if (batch.length === 0) return;
    const gathering = this.gathering ?? this.gather();
    if (gathering.bytes > MOST_BYTES) {
      this.latestDraft = undefined;
      return this.listener.onLost(origin === ORIGIN.computed ? 0 : batch.length, "the journal's writes do not keep up");
    }
    const draft = this.draftFor(machine, gathering);
    const sizeBefore = draft.size;
    draft.addRows(machine, batch, origin);
    gathering.bytes += draft.size - sizeBefore;
    if (origin !== ORIGIN.received) return;
    gathering.batches++;
    this.latestDraft = draft;
    this.progress.noteReceived(machine);
  }

  /** With nothing gathering, the message brought no rows, and needs no key. */
  addKey(key: number): void {
    this.latestDraft?.addKey(key);
  }

  /** Starts a commit, which then takes any marks that are due. */
  request(): void {
    if (!this.gathering) this.gather();
  }

  private gather(): Gathering {
    const gathering: Gathering = { drafts: new Map(), batches: 0, bytes: 0 };
    this.synced = this.synced.then(() => this.commit(gathering));
    return (this.gathering = gathering);
  }

  private draftFor(machine: string, { drafts }: Gathering): CommitDraft {
    const partition = this.journal.partitionOf(machine);
    let draft = drafts.get(partition);
    if (!draft) drafts.set(partition, (draft = this.spareDrafts.pop() ?? new CommitDraft()));
    return draft;
  }

  private async commit(gathering: Gathering): Promise<void> {
    await this.whileBusy(gathering);
    this.gathering = this.latestDraft = undefined;

    try {
      const marks = this.progress.dueMarks();
      for (const mark of marks) this.draftFor(mark[0], gathering).marks.push(mark);
      const commits = new Map<number, Buffer>();
      for (const [partition, draft] of gathering.drafts) if (!draft.isEmpty) commits.set(partition, draft.finish());
      if (commits.size === 0) return;
      await this.journal.append(commits);
      this.progress.noteWritten(marks);
      this.listener.onSynced();
    } catch (error) {
      const samples = [...gathering.drafts.values()].reduce((sum, draft) => sum + draft.samples, 0);
      this.listener.onLost(samples, causeOf(error));
    } finally {
      for (const draft of gathering.drafts.values()) {
        draft.clear();
        this.spareDrafts.push(draft);
      }
    }
  }

  /** Under steady load, lets more messages share a sync. A sender that is waiting for its acknowledgement ends that. */
  private async whileBusy(gathering: Gathering): Promise<void> {
    if (this.journal.leastGatherMs > 0) return sleep(this.journal.leastGatherMs);
    if (gathering.batches <= 1 && this.commitsUntilTry-- > 0) return;
    let before = 0;
    for (const pause of PAUSES_MS) {
      if (gathering.batches === before || gathering.bytes >= ENOUGH_BYTES) break;
      before = gathering.batches;
      await sleep(pause);
    }
    this.commitsUntilTry = gathering.batches > 1 ? 0 : COMMITS_BETWEEN_TRIES;
  }
}
