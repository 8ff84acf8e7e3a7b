import { InputError } from "../errors";
import { impossibility, type Sample } from "../machines/channels";
import { counted } from "../machines/display";
import type { Machine } from "../machines/kinds";
import { at } from "../physics/sequence";
import { readWithin } from "../text-file";
import { SECOND, type Micros } from "../time";
import { nameOf } from "./layout";
import { readNumber } from "./numbers";
import type { RecordingOptions } from "./options";
import { planOf, type Plan } from "./plan";
import { parseTable, type Row, type Table } from "./table";

export interface Recording {
  /** Oldest first, in wire units. */
  samples: Sample[];
  /** The rows that were read, and those that were skipped. */
  rows: number;
  rejected: number;
  /** Where each channel, and the time, came from. */
  origins: Record<string, string>;
  /** The columns with numbers that no channel came from. */
  unread: string[];
  warnings: string[];
}

/** The whole file is held in memory, at many times its size. */
const LARGEST_FILE = { bytes: 100 * 1024 * 1024, refusal: "a recording is at most 100 MiB, so split it" };
const FAULTS_LISTED = 10;
/** Beyond it a double no longer holds every microsecond. */
const LATEST: Micros = Number.MAX_SAFE_INTEGER;

export function secondsOf({ samples }: Recording): number {
  return (at(samples, samples.length - 1).time - at(samples, 0).time) / SECOND;
}

export async function readRecording(path: string, machine: Machine, options: RecordingOptions): Promise<Recording> {
  const bytes = await readWithin(path, LARGEST_FILE);
  try {
    return recordingOf(parseTable(bytes), machine, options);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message.replace(/^/gm, () => `${path}: `)) : error;
  }
}

export function recordingOf(table: Table, machine: Machine, options: RecordingOptions): Recording {
  const plan = planOf(table, machine, options);
  const faults: string[] = [];
  const read = plan.layout.data.flatMap(
    (row, index) =>
      readRow(row, plan.clock.times[index], plan, (fault) => faults.push(`line ${row.line}: ${fault}`)) ?? [],
  );
  const samples = read.filter(({ values }) => Object.keys(values).length > 0).sort((a, b) => a.time - b.time);
  if (samples.length === 0) throw new InputError(["no row could be read", ...faults.slice(0, 1)].join(": "));

  const warnings = [...plan.warnings, ...faults.slice(0, FAULTS_LISTED)];
  if (faults.length > FAULTS_LISTED) warnings.push(`and ${counted(faults.length - FAULTS_LISTED, "more fault")}`);
  const repeats = samples.filter(({ time }, index) => time === samples[index - 1]?.time).length;
  if (repeats > 0) {
    warnings.push(
      `${counted(repeats, "row")} repeat the time of another. A channel keeps one value for each time; if the clock is too coarse, use --rate.`,
    );
  }
  return {
    samples,
    rows: read.length,
    rejected: plan.layout.data.length - read.length,
    origins: plan.origins,
    unread: plan.unread,
    warnings,
  };
}

/** A cell that cannot be read costs only its own value. Undefined if the row is of no use at all. */
function readRow(
  { cells }: Row,
  time: Micros | undefined,
  plan: Plan,
  report: (fault: string) => void,
): Sample | undefined {
  const width = plan.layout.columns.length;
  // Most likely a delimiter inside a value, which has moved every later cell into the wrong column.
  const isTooWide = cells.slice(width).some(Boolean);
  if (isTooWide || time === undefined || !(Math.abs(time) < LATEST)) {
    report(
      `skipped, as it has ${isTooWide ? `${cells.length} cells for ${width} columns` : "no time that can be read"}`,
    );
    return undefined;
  }

  const values: Record<string, number> = {};
  let isFaulty = false;
  for (const { channel, column, toWire } of plan.sources) {
    const cell = cells[column.index] ?? "";
    const number = readNumber(cell, plan.decimal);
    if (number === null) continue;
    const value = number === undefined ? undefined : toWire(number);
    const fault = value === undefined ? "is not a number" : impossibility(channel, value);
    if (value !== undefined && fault === undefined) values[channel] = value;
    else report(`"${cell.slice(0, 40)}" in ${nameOf(column)} ${fault}`);
    isFaulty ||= fault !== undefined;
  }
  return isFaulty && Object.keys(values).length === 0 ? undefined : { time, values: { ...values, ...plan.constants } };
}
