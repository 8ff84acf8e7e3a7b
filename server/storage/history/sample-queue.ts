import type { MachineSample } from "../../core/machines/channels";
import type { Flaw } from "../journal/quarantine";
import type { Commit } from "../journal/segment";

/** A segment is read back whole, so this bounds the memory that catching up takes. */
export const LARGEST_SEGMENT = 4 * 1024 * 1024;
export const USUAL_LIMIT = 4 * 1024 ** 3;

/** Holds each sample from its arrival until the series store has it: the journal, on disk or in PostgreSQL. */
export interface SampleQueue {
  /** What waits for the store. */
  readonly bytes: number;
  readonly limitBytes: number;
  /** Resolves once the samples would survive a power cut. Appends resolve in the order that they were made. */
  append: (samples: MachineSample[]) => Promise<void>;
  /** Joins the samples that were just appended, so that a crash keeps both or neither. */
  keepDeduplicationKey: (receipt: number) => void;
  /** Makes segments of what has been appended so far. */
  seal: () => Promise<void>;
  /** The sealed ones, oldest first. */
  readonly segments: number[];
  /** Null stands for a commit that is damaged. */
  read: (segment: number) => Promise<Iterable<Commit | null>>;
  /** The store has what it can take of a segment. One with a `flaw` is kept aside under that word. */
  release: (segment: number, receipts: number[], flaw?: Flaw) => Promise<void>;
}
