import { crc32 } from "node:zlib";
import type { MachineSample } from "../../core/machines/channels";
import { ByteWriter } from "../../lib/byte-writer";
import { ORIGIN, packSamples } from "../packed-rows";
import type { Commit, Damage } from "./commit";

type Row = [machine: string, time: number, values: Record<string, number>];

/**
 * Reads the journal's formats 1 and 2, which have a line for each commit: the CRC-32 of its JSON, a space, and the JSON.
 * That is a list of rows and, in format 2, of deduplication keys.
 */
export function* decodeJsonLines(bytes: Buffer): Generator<Commit | Damage> {
  for (const line of bytes.toString().split("\n")) {
    if (line === "") continue;
    const json = line.slice(9);
    if (line.startsWith(`${crc32(json).toString(16).padStart(8, "0")} [`)) yield commitOf(json);
    else yield { lostSamples: Math.max(1, line.split(",{").length - 1) };
  }
}

function commitOf(json: string): Commit {
  const samples: MachineSample[] = [];
  const keys = new ByteWriter();
  for (const entry of JSON.parse(json) as (Row | number)[]) {
    if (typeof entry === "number") keys.addFloat(entry);
    else samples.push({ machine: entry[0], time: entry[1], values: entry[2] });
  }
  // Copied, since a writer has far more room than most commits need.
  return { rows: Buffer.from(packSamples(samples, ORIGIN.received)), keys: Buffer.from(keys.bytes), marks: [] };
}
