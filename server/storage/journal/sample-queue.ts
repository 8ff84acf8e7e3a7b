import type { PackedRows } from "../packed-rows";
import { isCommit, type Commit, type Damage } from "./commit";
import type { Flaw } from "./quarantine";

/** A segment is read back whole, so this bounds the memory that catching up takes. */
export const LARGEST_SEGMENT = 4 * 1024 * 1024;
/** Of commits that wait for the store. Beyond it, they are read back from the journal. */
export const MOST_IN_MEMORY = 2 * LARGEST_SEGMENT;
/** How far back rows that the store has are kept to be judged, and so how much a start has to read. */
export const MOST_KEPT_TO_JUDGE = 8 * LARGEST_SEGMENT;
export const USUAL_LIMIT = 4 * 1024 ** 3;

/** The oldest rows that the store lacks. */
export interface Consignment {
  rows: PackedRows[];
  /** Given if part of the journal could not be read. */
  damage: Damage | undefined;
  /** Nothing else was waiting. */
  isLast: boolean;
  /** The store has what it can take of the rows. With a `flaw`, their originals go to the quarantine. */
  markStored: (flaw?: Flaw) => Promise<void>;
}

/**
 * Holds each sample from its arrival until the series store has it and it has been judged: the journal, on disk or in
 * PostgreSQL. Each of its partitions is a series of commits, which one process at a time adds to.
 */
export interface SampleQueue {
  /** What waits for the store. */
  readonly bytes: number;
  readonly limitBytes: number;
  /** The least time for which messages are gathered into a commit. */
  readonly leastGatherMs: number;
  partitionOf: (machine: string) => number;
  /** Resolves once the commits, by partition, would survive a power cut. One call at a time; the bytes are borrowed. */
  append: (commits: Map<number, Buffer>) => Promise<void>;
  /** The latest commits that the last holder of a partition left, oldest first. */
  inherit: (partition: number) => Promise<Commit[]>;
  nextToStore: () => Promise<Consignment | undefined>;
  /** Deletes what is no longer needed. */
  trim: () => Promise<void>;
}

export function contentsOf(entries: (Commit | Damage)[]): Pick<Consignment, "rows" | "damage"> {
  const losses = entries.flatMap((entry) => (isCommit(entry) ? [] : entry.lostSamples));
  return {
    rows: entries.filter(isCommit).map(({ rows }) => rows),
    damage: losses.length > 0 ? { lostSamples: losses.reduce((sum, count) => sum + count) } : undefined,
  };
}
