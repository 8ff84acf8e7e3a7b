import { Batch } from "../../core/machines/batch";
import { InputError } from "../../lib/errors";
import { counted } from "../../shared/display";
import { ambiguity, AmbiguityError, type Ambiguity } from "./ambiguity";
import type { Plan } from "./plan";
import { steadyRanges, type Range } from "./range";
import type { Recording } from "./recording";
import { RowReader, type Reading } from "./rows";
import { Spool } from "./spool";

/** Few enough to be gone by the next collection of young garbage, which is cheap only for the dead. */
const ROWS_PER_BATCH = 500;
/** What loggers write for "no value", though a sensor could read it too. */
const LIKELY_NULLS = [-999, -999.9, -999.99, -9999, -9999.25, -99_999, -32_768];

/** Reads a table by its plan, and keeps the numbers sorted by time. */
export async function tableRecording(plan: Plan, format: string, nullText: string | undefined): Promise<Recording> {
  const { clock, constants, layout } = plan;
  const stopping = plan.ambiguities.filter(({ stops }) => stops);
  if (!clock || stopping.length > 0)
    throw new AmbiguityError(plan.ambiguities, stopping.map(({ message }) => message).join("\n"));

  const reader = new RowReader(plan, clock, nullText);
  const { readings, faults, times } = reader;
  const spool = new Spool(1 + readings.length, reader.isNewestFirst);
  try {
    for await (const rows of layout.rows()) await spool.add(reader.numbersOf(rows));
    spool.seal();
    if (times.count === 0)
      throw new InputError(`no row could be read: ${faults.warnings[0] ?? "the columns have no values"}`);

    const ambiguities = [...plan.ambiguities, ...readings.flatMap(likelyNull)];
    const upward = readings.find(isDepthCountedUpward);
    const ranges = readings.map(
      (reading) => [reading.channel, reading === upward ? negated(reading.range) : reading.range] as const,
    );
    async function* batches(): AsyncGenerator<Batch> {
      const batch = new Batch();
      for await (const rows of spool.merged(ROWS_PER_BATCH)) yield filled(batch, rows, { readings, constants, upward });
    }

    return {
      batches,
      async *samples() {
        for await (const batch of batches()) yield batch.samples();
      },
      from: times.min,
      to: times.max,
      isDated: clock.kind === "local" || clock.kind === "exact",
      rows: reader.rows,
      rejected: faults.skipped,
      skippedLines: faults.skippedLines,
      channels: {
        ...Object.fromEntries(ranges.filter(([, { count }]) => count > 0)),
        ...steadyRanges(constants, times.count),
      },
      format: [
        format,
        ...plan.findings,
        ...(reader.disorder.isNewestFirst ? ["newest first"] : []),
        ...reader.nonDataRows.footer,
      ].join("; "),
      origins: { ...plan.origins, ...(upward && { depth: `${plan.origins.depth ?? ""}, with its sign changed` }) },
      unread: plan.unread,
      ambiguities,
      warnings: [
        ...reader.disorder.warnings(clock),
        ...ambiguities.map(({ message }) => message),
        ...readings
          .filter(({ range }) => range.count === 0)
          .map(({ column }) => `the column ${column.name} has no values.`),
        ...faults.warnings,
        ...repeatWarning(spool.repeats),
      ],
      close: () => spool.close(),
    };
  } catch (error) {
    await spool.close();
    throw error;
  }
}

interface Contents {
  readings: Reading[];
  constants: Record<string, number>;
  /** The one whose sign is changed. */
  upward: Reading | undefined;
}

/** Each of the rows is a time, and then a number for each reading. */
function filled(batch: Batch, rows: Float64Array, { readings, constants, upward }: Contents): Batch {
  const width = 1 + readings.length;
  batch.clear();
  for (let start = 0; start < rows.length; start += width) batch.addRow(rows[start] ?? NaN);
  for (const [channel, value] of Object.entries(constants)) batch.columns[batch.columnOf(channel)]?.fill(value);
  readings.forEach((reading, index) => {
    const column = batch.columnOf(reading.channel);
    for (let row = 0; row < batch.length; row++) {
      const value = rows[row * width + 1 + index] ?? NaN;
      batch.set(row, column, reading === upward ? 0 - value : value);
    }
  });
  return batch;
}

/** Some loggers give a height, which is negative in the hole. */
const isDepthCountedUpward = ({ channel, range, lowest }: Reading): boolean =>
  channel === "depth" &&
  range.count > 0 &&
  range.max <= -range.min / 10 &&
  range.min < 0 &&
  !LIKELY_NULLS.includes(lowest);

const negated = ({ count, min, max }: Range): Range => ({ count, min: 0 - max, max: 0 - min });

function likelyNull({ channel, column, lowest }: Reading): Ambiguity[] {
  if (!LIKELY_NULLS.includes(lowest)) return [];
  return [
    ambiguity({
      subject: channel,
      column: column.name,
      question: `${lowest} in the column ${column.name} is taken as a value`,
      remedy: `If it means "no value", add --null=${lowest}.`,
      answers: [{ label: 'It means "no value"', option: "null", value: String(lowest) }],
      stops: false,
    }),
  ];
}

function repeatWarning(repeats: number): string[] {
  const advice = "A channel keeps one value for each time; if the clock is too coarse, use --rate.";
  return repeats === 0 ? [] : [`the time of another row is repeated by ${counted(repeats, "row")}. ${advice}`];
}
