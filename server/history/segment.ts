import { crc32 } from "node:zlib";
import { newerFormat } from "../errors";
import type { MachineSample } from "../machines/channels";

/** A journal segment is this header, then a line for each commit: the CRC-32 of its JSON, a space, and the JSON. */
const FORMAT = 1;
export const SEGMENT_HEADER = `whirlwatch journal ${FORMAT}\n`;

const checksum = (json: string): string => crc32(json).toString(16).padStart(8, "0");

export function encodeCommit(samples: MachineSample[]): string {
  const json = JSON.stringify(samples.map(({ machine, time, values }) => [machine, time, values]));
  return `${checksum(json)} ${json}\n`;
}

export interface Segment {
  samples: MachineSample[];
  damagedCommits: number;
}

export function decodeSegment(text: string, path: string): Segment {
  // What follows the last line end is a write that a crash cut short. Nobody was told that it was stored.
  const lines = text.split("\n").slice(0, -1);
  const format = /^whirlwatch journal (\d+)$/.exec(lines[0] ?? "")?.[1];
  if (Number(format) > FORMAT) throw newerFormat(path, Number(format), FORMAT);

  const commits = lines.slice(format === undefined ? 0 : 1);
  const whole = commits.filter((line) => line.startsWith(`${checksum(line.slice(9))} [`));
  const rows = whole.flatMap((line) => JSON.parse(line.slice(9)) as [string, number, Record<string, number>][]);
  return {
    samples: rows.map(([machine, time, values]) => ({ machine, time, values })),
    damagedCommits: commits.length - whole.length,
  };
}
