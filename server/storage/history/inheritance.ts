import { Batch } from "../../core/machines/batch";
import type { Micros } from "../../lib/time";
import { keysIn, type Commit } from "../journal/commit";
import { BlockReader, ORIGIN } from "../packed-rows";

/** What the journal tells whoever watches its machines next, after a restart or a move between workers. */
export interface Inheritance {
  /** The deduplication keys of the latest messages, oldest first. */
  earlierKeys: number[];
  /** By machine, the rows that were acknowledged and not judged, in the order that they came. */
  unjudged: Map<string, Batch>;
}

/** More than any sender has unacknowledged. */
const MOST_KEYS = 65_536;

export function inheritanceFrom(commits: Commit[]): Inheritance {
  const behind = new Map<string, { firstCommit: number; since: Micros }>();
  commits.forEach(({ marks }, index) => {
    for (const [machine, since] of marks) {
      if (since === null) behind.delete(machine);
      else behind.set(machine, { firstCommit: behind.get(machine)?.firstCommit ?? index, since });
    }
  });

  const unjudged = new Map([...behind.keys()].map((machine) => [machine, new Batch()]));
  for (const [index, { rows }] of behind.size > 0 ? commits.entries() : []) {
    for (const block = new BlockReader(rows); block.next();) {
      const machine = block.machine();
      const [mark, batch] = [behind.get(machine), unjudged.get(machine)];
      if (!mark || !batch || index < mark.firstCommit || block.origin !== ORIGIN.received) continue;
      const columns = block.channels().map((channel) => batch.columnOf(channel));
      for (let row = 0; row < block.rowCount; row++)
        if (block.time(row) >= mark.since) block.copyRow(row, batch, columns);
    }
  }
  return { earlierKeys: keysIn(Buffer.concat(commits.map(({ keys }) => keys)).subarray(-8 * MOST_KEYS)), unjudged };
}
