import { crc32 } from "node:zlib";
import { newerFormat } from "../../lib/errors";
import type { MachineSample } from "../../core/machines/channels";

/** A journal segment is this header, then a line for each commit: the CRC-32 of its JSON, a space, and the JSON. */
const FORMAT = 2;
export const SEGMENT_HEADER = `whirlwatch journal ${FORMAT}\n`;

export interface Commit {
  samples: MachineSample[];
  /** A number for each message that the samples came in. Format 1 has none. */
  receipts: number[];
}

export interface Segment extends Commit {
  damagedCommits: number;
}

type Row = [machine: string, time: number, values: Record<string, number>];

const checksum = (json: string): string => crc32(json).toString(16).padStart(8, "0");

export function encodeCommit({ samples, receipts }: Commit): string {
  const rows: (Row | number)[] = samples.map(({ machine, time, values }) => [machine, time, values]);
  const json = JSON.stringify(rows.concat(receipts));
  return `${checksum(json)} ${json}\n`;
}

/** One at a time, so that a reader holds few samples at once. Null stands for one that is damaged. */
export function* commitsIn(text: string, path: string): Generator<Commit | null> {
  // What follows the last line end is a write that a crash cut short. Nobody was told that it was stored.
  const lines = text.split("\n").slice(0, -1);
  const format = /^whirlwatch journal (\d+)$/.exec(lines[0] ?? "")?.[1];
  if (Number(format) > FORMAT) throw newerFormat(path, Number(format), FORMAT);

  for (const line of lines.slice(format === undefined ? 0 : 1)) yield decodeCommit(line);
}

export function decodeSegment(text: string, path: string): Segment {
  const commits = [...commitsIn(text, path)];
  return {
    samples: commits.flatMap((commit) => commit?.samples ?? []),
    receipts: commits.flatMap((commit) => commit?.receipts ?? []),
    damagedCommits: commits.filter((commit) => !commit).length,
  };
}

function decodeCommit(line: string): Commit | null {
  const json = line.slice(9);
  if (!line.startsWith(`${checksum(json)} [`)) return null;
  const commit: Commit = { samples: [], receipts: [] };
  for (const entry of JSON.parse(json) as (Row | number)[]) {
    if (typeof entry === "number") commit.receipts.push(entry);
    else commit.samples.push({ machine: entry[0], time: entry[1], values: entry[2] });
  }
  return commit;
}
