import { newerFormat } from "../../lib/errors";
import { decodeCommits, isCommit, nextHead, type Commit, type Damage } from "./commit";
import { decodeJsonLines } from "./json-lines";

/** A journal segment is this line, and then its commits. */
export const FORMAT = 3;
export const SEGMENT_HEADER = `whirlwatch journal ${FORMAT}\n`;
export const LONGEST_HEADER = 64;

/** The format that a segment's first line names. NaN if it has no such line. */
export function statedFormat(bytes: Buffer): number {
  return Number(/^whirlwatch journal (\d+)\n/.exec(bytes.toString("latin1", 0, LONGEST_HEADER))?.[1]);
}

/**
 * The first line has no checksum, so the commits decide the format: a line that disagrees with them is damaged.
 * Only a segment that names a later format, and has no sound commit of a known one, is refused.
 */
export function decodeSegment(bytes: Buffer, path: string): (Commit | Damage)[] {
  if (bytes.length === 0) return [];
  const stated = statedFormat(bytes);
  const body = bytes.subarray(SEGMENT_HEADER.length);
  const withHeader = (entries: (Commit | Damage)[], isSound: boolean): (Commit | Damage)[] =>
    isSound ? entries : [{ lostSamples: 0 }, ...entries];

  if (nextHead(body, 0) < body.length) return withHeader([...decodeCommits(body)], stated === FORMAT);
  const lines = [...decodeJsonLines(body)];
  const isOfLines = stated === 1 || stated === 2;
  if (isOfLines || lines.some(isCommit)) return withHeader(lines, isOfLines);
  if (stated > FORMAT) throw newerFormat(path, stated, FORMAT);
  return withHeader([...decodeCommits(body)], stated === FORMAT);
}
