import { open, rm, type FileHandle } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { causeOf, InputError } from "../../lib/errors";

const BYTES = Float64Array.BYTES_PER_ELEMENT;
const RUN_BYTES = 8 * 1024 * 1024;
/** What the merge holds of each run. */
const BLOCK_BYTES = 64 * 1024;

/** Where the merge stands in one run. */
interface Cursor {
  /** Among the runs, for ties. */
  rank: number;
  block: Float64Array;
  offset: number;
  more: AsyncIterator<Float64Array, undefined> | Iterator<Float64Array, undefined>;
}

/**
 * Sorts rows of numbers by their first, in bounded memory. Full runs are sorted and written to a temporary file,
 * and merged on the way out. Rows with one time keep their order, or the reverse in a file that is newest first.
 */
export class Spool {
  /** Rows that give a value for a time that already has one. Only those in one run can be seen. */
  repeats = 0;
  private readonly run: Float64Array;
  private filled = 0;
  private last: Float64Array = new Float64Array();
  private file: FileHandle | undefined;
  private spilledRuns = 0;

  constructor(
    private readonly width: number,
    private readonly isNewestFirst: boolean,
    runBytes: number = RUN_BYTES,
  ) {
    this.run = new Float64Array(Math.ceil(runBytes / BYTES / width) * width);
  }

  /** Whole rows, one after another. NaN is no value. */
  async add(numbers: Float64Array): Promise<void> {
    for (let start = 0; start < numbers.length;) {
      const part = numbers.subarray(start, start + this.run.length - this.filled);
      this.run.set(part, this.filled);
      start += part.length;
      this.filled += part.length;
      if (this.filled === this.run.length) await this.spill();
    }
  }

  /** After the last row. */
  seal(): void {
    this.last = this.sortedRun();
  }

  /** Gives the rows in order, so many at a time, in an array that is filled again. */
  async *merged(rowsAtATime: number): AsyncGenerator<Float64Array> {
    const runs = [
      ...Array.from({ length: this.spilledRuns }, (_, index) => this.blocksOf(index)),
      [this.last].values(),
    ];
    const queue: Cursor[] = [];
    for (const [index, more] of runs.entries()) {
      const cursor = { rank: this.isNewestFirst ? -index : index, block: new Float64Array(), offset: 0, more };
      if (await refill(cursor)) enqueue(queue, cursor);
    }

    const { width } = this;
    const rows = new Float64Array(rowsAtATime * width);
    let filled = 0;
    for (let cursor = queue.pop(); cursor; cursor = queue.pop()) {
      const end = endOfLead(cursor, queue.at(-1), width, rows.length - filled);
      for (const { block } = cursor; cursor.offset < end;) rows[filled++] = block[cursor.offset++] ?? NaN;
      if (cursor.offset < cursor.block.length || (await refill(cursor))) enqueue(queue, cursor);
      if (filled < rows.length) continue;
      yield rows;
      filled = 0;
    }
    if (filled > 0) yield rows.subarray(0, filled);
  }

  async close(): Promise<void> {
    await this.file?.close();
  }

  private async spill(): Promise<void> {
    try {
      this.file ??= await namelessFile();
      await this.file.appendFile(new Uint8Array(this.sortedRun().buffer));
    } catch (error) {
      throw new InputError(
        `a long recording is sorted in ${tmpdir()}, and ${causeOf(error)}. Set TMPDIR to a folder with room.`,
      );
    }
    this.spilledRuns += 1;
    this.filled = 0;
  }

  private async *blocksOf(run: number): AsyncGenerator<Float64Array, undefined> {
    const buffer = new Float64Array(Math.ceil(BLOCK_BYTES / BYTES / this.width) * this.width);
    for (let start = 0; start < this.run.length; start += buffer.length) {
      const block = buffer.subarray(0, this.run.length - start);
      await this.file?.read(block, 0, block.byteLength, (run * this.run.length + start) * BYTES);
      yield block;
    }
  }

  private sortedRun(): Float64Array {
    const { run, width } = this;
    const rows = run.subarray(0, this.filled);
    const sorted = this.isNewestFirst || !isInOrder(rows, width) ? sortedCopy(rows, width, this.isNewestFirst) : rows;
    for (let start = width; start < sorted.length; start += width)
      if (sorted[start] === sorted[start - width] && overlapsRowBefore(sorted, start, width)) this.repeats += 1;
    return sorted;
  }
}

function isInOrder(rows: Float64Array, width: number): boolean {
  for (let start = width; start < rows.length; start += width)
    if ((rows[start] ?? 0) < (rows[start - width] ?? 0)) return false;
  return true;
}

function sortedCopy(rows: Float64Array, width: number, isNewestFirst: boolean): Float64Array {
  const offsets = Array.from({ length: rows.length / width }, (_, row) => row * width);
  if (isNewestFirst) offsets.reverse();
  // This sort is stable, and takes one pass over rows that are in order.
  offsets.sort((a, b) => (rows[a] ?? 0) - (rows[b] ?? 0));
  const sorted = new Float64Array(rows.length);
  offsets.forEach((offset, row) => {
    for (let cell = 0; cell < width; cell++) sorted[row * width + cell] = rows[offset + cell] ?? NaN;
  });
  return sorted;
}

/** Where the rows of the leading cursor stop being before its rival's, within its block and `room`. */
function endOfLead({ block, offset }: Cursor, rival: Cursor | undefined, width: number, room: number): number {
  const rivalTime = rival?.block[rival.offset] ?? Infinity;
  const limit = Math.min(block.length, offset + room);
  let end = offset + width;
  while (end < limit && (block[end] ?? 0) < rivalTime) end += width;
  return end;
}

function overlapsRowBefore(rows: Float64Array, start: number, width: number): boolean {
  for (let cell = start + 1; cell < start + width; cell++)
    if (!Number.isNaN(rows[cell]) && !Number.isNaN(rows[cell - width])) return true;
  return false;
}

async function refill(cursor: Cursor): Promise<boolean> {
  cursor.block = (await cursor.more.next()).value ?? new Float64Array();
  cursor.offset = 0;
  return cursor.block.length > 0;
}

/** The queue ends with the cursor that is next. */
function enqueue(queue: Cursor[], cursor: Cursor): void {
  const time = cursor.block[cursor.offset] ?? 0;
  const isBefore = (other: Cursor | undefined): boolean =>
    !other || (time - (other.block[other.offset] ?? 0) || cursor.rank - other.rank) < 0;
  if (isBefore(queue.at(-1))) return void queue.push(cursor);

  let [low, high] = [0, queue.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isBefore(queue[middle])) low = middle + 1;
    else high = middle;
  }
  queue.splice(low, 0, cursor);
}

/** It has no name once it is open, so not even a crash leaves it behind. */
async function namelessFile(): Promise<FileHandle> {
  const path = join(tmpdir(), `whirlwatch-${crypto.randomUUID()}`);
  const file = await open(path, "ax+", 0o600);
  await rm(path);
  return file;
}
