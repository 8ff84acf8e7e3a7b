import { Batch } from "../core/machines/batch";
import type { MachineSample } from "../core/machines/channels";
import { ByteWriter, viewOf } from "../lib/byte-writer";
import type { Micros } from "../lib/time";

/**
 * Samples as bytes, the one form that they have from the journal to the store. It is a series of blocks, each with rows
 * of one machine that all have the same channels:
 *
 *     origin: u8, channels: u16, rows: u32
 *     the machine's id and each channel's name, as a length: u16 and UTF-8
 *     for each row, its time and each channel's value: f64
 */
export type PackedRows = Uint8Array;

export const ORIGIN = { received: 0, computed: 1, imported: 2 } as const;
export type Origin = (typeof ORIGIN)[keyof typeof ORIGIN];

const BLOCK_HEAD = 7;

/** The columns of the block in hand. */
const present: Float64Array[] = [];

/** Gives the number of rows that had a value. */
export function packBatch(out: ByteWriter, machine: string, batch: Batch, origin: Origin): number {
  const { channels, columns, times, length } = batch;
  let packed = 0;
  for (let first = 0, end = 1; first < length; first = end++) {
    while (end < length && haveSameChannels(columns, first, end)) end++;

    const head = out.claim(BLOCK_HEAD);
    addName(out, machine);
    let count = 0;
    for (let index = 0; index < columns.length; index++) {
      const column = columns[index];
      if (!column || !Number.isFinite(column[first])) continue;
      present[count++] = column;
      addName(out, channels[index] ?? "");
    }
    if (count === 0) {
      out.length = head;
      continue;
    }

    let at = out.claim(8 * (count + 1) * (end - first));
    const { view } = out;
    view.setUint8(head, origin);
    view.setUint16(head + 1, count, true);
    view.setUint32(head + 3, end - first, true);
    for (let row = first; row < end; row++, at += 8) {
      view.setFloat64(at, times[row] as number, true);
      for (let index = 0; index < count; index++) {
        view.setFloat64((at += 8), (present[index] as Float64Array)[row] as number, true);
      }
    }
    packed += end - first;
  }
  return packed;
}

function haveSameChannels(columns: Float64Array[], row: number, other: number): boolean {
  for (const column of columns) if (Number.isFinite(column[row]) !== Number.isFinite(column[other])) return false;
  return true;
}

function addName(out: ByteWriter, name: string): void {
  const at = out.claim(2);
  out.addText(name);
  out.view.setUint16(at, out.length - at - 2, true);
}

export function packSamples(samples: MachineSample[], origin: Origin = ORIGIN.imported): PackedRows {
  const out = new ByteWriter();
  let batch = new Batch();
  samples.forEach((sample, index) => {
    batch.addSample(sample);
    if (samples[index + 1]?.machine === sample.machine) return;
    packBatch(out, sample.machine, batch, origin);
    batch = new Batch();
  });
  return out.bytes;
}

/** Steps through packed rows, a block at a time. */
export class BlockReader {
  origin = 0;
  channelCount = 0;
  rowCount = 0;
  /** The place of the machine's id, which the channels' names follow. */
  namesAt = 0;
  readonly bytes: Buffer;
  readonly view: DataView;
  private rowsAt = 0;
  private end = 0;

  constructor(rows: PackedRows) {
    this.bytes = Buffer.from(rows.buffer, rows.byteOffset, rows.length);
    this.view = viewOf(rows);
  }

  /** False after the last. */
  next(): boolean {
    const { view, end: head } = this;
    if (head >= this.bytes.length) return false;
    this.origin = view.getUint8(head);
    this.channelCount = view.getUint16(head + 1, true);
    this.rowCount = view.getUint32(head + 3, true);
    this.rowsAt = this.namesAt = head + BLOCK_HEAD;
    for (let name = 0; name <= this.channelCount; name++) this.rowsAt = this.endOfName(this.rowsAt);
    this.end = this.rowsAt + 8 * (this.channelCount + 1) * this.rowCount;
    return true;
  }

  startOfName(at: number): number {
    return at + 2;
  }

  /** The next name is there. */
  endOfName(at: number): number {
    return at + 2 + this.view.getUint16(at, true);
  }

  machine(): string {
    return this.nameAt(this.namesAt);
  }

  channels(): string[] {
    const names: string[] = [];
    for (let at = this.endOfName(this.namesAt); at < this.rowsAt; at = this.endOfName(at)) names.push(this.nameAt(at));
    return names;
  }

  time(row: number): Micros {
    return this.view.getFloat64(this.placeOfTime(row), true);
  }

  value(row: number, channel: number): number {
    return this.view.getFloat64(this.placeOfValue(row, channel), true);
  }

  placeOfTime(row: number): number {
    return this.rowsAt + 8 * row * (this.channelCount + 1);
  }

  placeOfValue(row: number, channel: number): number {
    return this.placeOfTime(row) + 8 * (channel + 1);
  }

  /** Adds one of the block's rows to a batch. `columns` has the batch's column for each channel, or -1 to leave it out. */
  copyRow(row: number, batch: Batch, columns: number[]): void {
    const added = batch.addRow(this.time(row));
    for (let channel = 0; channel < columns.length; channel++) {
      batch.set(added, columns[channel] ?? -1, this.value(row, channel));
    }
  }

  private nameAt(at: number): string {
    return this.bytes.toString("utf8", this.startOfName(at), this.endOfName(at));
  }
}

/** A batch for each block. */
export function* unpackBatches(rows: PackedRows): Generator<{ machine: string; batch: Batch }> {
  for (const block = new BlockReader(rows); block.next();) {
    const batch = new Batch();
    const columns = block.channels().map((channel) => batch.columnOf(channel));
    for (let row = 0; row < block.rowCount; row++) block.copyRow(row, batch, columns);
    yield { machine: block.machine(), batch };
  }
}
