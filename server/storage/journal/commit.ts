import { crc32 } from "node:zlib";
import type { Batch } from "../../core/machines/batch";
import { ByteWriter, viewOf } from "../../lib/byte-writer";
import type { Micros } from "../../lib/time";
import { ORIGIN, packBatch, type Origin, type PackedRows } from "../packed-rows";

/** From which time on a machine's rows are still to be judged, or null once they all are. */
export type JudgingMark = [machine: string, unjudgedSince: Micros | null];

/** What one sync added to the journal. */
export interface Commit {
  rows: PackedRows;
  /** The deduplication key of each message that the rows came in, as f64. */
  keys: Uint8Array;
  marks: JudgingMark[];
}

/** What stands in a journal where a commit, or several, cannot be read. */
export interface Damage {
  lostSamples: number;
}

export const isCommit = (entry: Commit | Damage): entry is Commit => "rows" in entry;

/**
 * A commit is a head of these fields, each a u32, then its rows, its keys, its marks as JSON, and `samples` once more.
 * The head has a checksum of its own, and the count is there twice, so that a loss can be counted wherever it struck.
 */
const FIELD = { magic: 0, rowBytes: 4, keyBytes: 8, markBytes: 12, samples: 16, bodySum: 20, headSum: 24 };
const [HEAD, TAIL] = [28, 4];
/** It names the format, so that no later format's commit passes for one of these. */
const MAGIC = Buffer.from("\xffww3", "latin1");
const SMALLEST_ROW = 16;

/** A commit that is being gathered. */
export class CommitDraft {
  /** Computed rows are not counted, so that a loss can be set against what the machines sent. */
  samples = 0;
  readonly marks: JudgingMark[] = [];
  private readonly body = new ByteWriter();
  private readonly keys = new ByteWriter();

  constructor() {
    this.body.claim(HEAD);
  }

  get size(): number {
    return this.body.length - HEAD;
  }

  get isEmpty(): boolean {
    return this.size === 0 && this.marks.length === 0;
  }

  addRows(machine: string, batch: Batch, origin: Origin): void {
    const rows = packBatch(this.body, machine, batch, origin);
    if (origin !== ORIGIN.computed) this.samples += rows;
  }

  addKey(key: number): void {
    this.keys.addFloat(key);
  }

  /** Nothing may be added afterwards, and the bytes are good until `clear`. */
  finish(): Buffer {
    const { body, keys, marks, samples, size: rowBytes } = this;
    body.add(keys.bytes);
    if (marks.length > 0) body.addText(JSON.stringify(marks));
    const tail = body.claim(TAIL);
    const { view, bytes } = body;
    view.setUint32(tail, samples, true);
    bytes.set(MAGIC, FIELD.magic);
    view.setUint32(FIELD.rowBytes, rowBytes, true);
    view.setUint32(FIELD.keyBytes, keys.length, true);
    view.setUint32(FIELD.markBytes, tail - HEAD - rowBytes - keys.length, true);
    view.setUint32(FIELD.samples, samples, true);
    view.setUint32(FIELD.bodySum, crc32(bytes.subarray(HEAD)), true);
    view.setUint32(FIELD.headSum, crc32(bytes.subarray(0, FIELD.headSum)), true);
    return bytes;
  }

  clear(): void {
    this.body.clear();
    this.body.claim(HEAD);
    this.keys.clear();
    this.marks.length = 0;
    this.samples = 0;
  }
}

/** The place of the next sound head, or the end of the bytes. */
export function nextHead(bytes: Buffer, from: number): number {
  for (let at = bytes.indexOf(MAGIC, from); at >= 0 && at + HEAD <= bytes.length; at = bytes.indexOf(MAGIC, at + 1)) {
    if (crc32(bytes.subarray(at, at + FIELD.headSum)) === bytes.readUInt32LE(at + FIELD.headSum)) return at;
  }
  return bytes.length;
}

/** A commit that was never out of memory, and so needs no check. The parts share its bytes. */
export function partsOfCommit(bytes: Buffer): Commit {
  const keysAt = HEAD + bytes.readUInt32LE(FIELD.rowBytes);
  const marksAt = keysAt + bytes.readUInt32LE(FIELD.keyBytes);
  const marks = bytes.toString("utf8", marksAt, bytes.length - TAIL);
  return {
    rows: bytes.subarray(HEAD, keysAt),
    keys: bytes.subarray(keysAt, marksAt),
    marks: marks === "" ? [] : (JSON.parse(marks) as JudgingMark[]),
  };
}

export function* decodeCommits(bytes: Buffer): Generator<Commit | Damage> {
  for (let at = 0; at < bytes.length;) {
    const head = nextHead(bytes, at);
    if (head > at) {
      yield { lostSamples: samplesIn(bytes.subarray(at, head)) };
      at = head;
      continue;
    }
    const field = (place: number): number => bytes.readUInt32LE(head + place);
    const end = head + HEAD + field(FIELD.rowBytes) + field(FIELD.keyBytes) + field(FIELD.markBytes) + TAIL;
    const isSound = end <= bytes.length && crc32(bytes.subarray(head + HEAD, end)) === field(FIELD.bodySum);
    yield isSound ? partsOfCommit(bytes.subarray(head, end)) : { lostSamples: field(FIELD.samples) };
    at = end;
  }
}

/** By the count at the end of a stretch that has no sound head. If that cannot be true either, one at the least. */
function samplesIn(stretch: Buffer): number {
  const count = stretch.length >= HEAD + TAIL ? stretch.readUInt32LE(stretch.length - TAIL) : 0;
  return count > 0 && count * SMALLEST_ROW < stretch.length ? count : 1;
}

export function keysIn(keys: Uint8Array): number[] {
  const view = viewOf(keys);
  return Array.from({ length: keys.length / 8 }, (_, index) => view.getFloat64(8 * index, true));
}
