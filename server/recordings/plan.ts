import { InputError } from "../errors";
import { show } from "../machines/display";
import { channelsOf, kindOf, type Machine } from "../machines/kinds";
import { namesHeading, resolveChoice } from "./choices";
import { clockOf, isClockHeading, type RecordingClock } from "./clock";
import { ColumnReader, type Source } from "./columns";
import { disorderOf } from "./disorder";
import { layoutOf, nameOf, type Layout } from "./layout";
import { decimalMarkOf, hasNumbers, type DecimalMark } from "./numbers";
import type { RecordingOptions } from "./options";
import type { Table } from "./table";

/** How a table is to be read as one machine's samples. */
export interface Plan {
  layout: Layout;
  decimal: DecimalMark;
  clock: RecordingClock;
  sources: Source[];
  /** Values that the flags give for every row. */
  constants: Record<string, number>;
  /** For the user: where each channel comes from. */
  origins: Record<string, string>;
  /** The columns with numbers that no channel comes from. */
  unread: string[];
  warnings: string[];
}

/** Throws where a doubt could change an alarm. A doubtful column that no rule reads is left out, with a warning. */
export function planOf({ rows, delimiter }: Table, machine: Machine, options: RecordingOptions): Plan {
  const channels = channelsOf(machine);
  const reader = new ColumnReader(channels);
  const layout = layoutOf(
    rows,
    (heading) =>
      reader.isKnown(heading) ||
      isClockHeading(heading) ||
      options.column.some((choice) => namesHeading(choice, heading)),
  );
  const decimal = options.decimal ?? decimalMarkOf(layout.data, delimiter);
  const choices = new Map(options.column.map((choice) => [choice.channel, resolveChoice(choice, layout.columns)]));
  const clock = clockOf(layout, { ...options, decimal, chosen: choices.get("time") });
  choices.delete("time");

  const given = Object.entries({ speed: options.speed, feed: options.feed });
  const constants = Object.fromEntries(given.filter((entry): entry is [string, number] => entry[1] !== undefined));
  const sources = [...choices].map(([channel, { column, unit }]) => reader.chosen(channel, column, unit));
  const free = layout.columns.filter(
    (column) => !sources.some((source) => source.column === column) && hasNumbers(layout.data, column.index),
  );
  const candidates = reader.candidatesAmong(free);

  const inputs = kindOf(machine).inputs(machine);
  const [doubts, warnings]: [string[], string[]] = [[], disorderOf(clock, layout.data)];
  for (const channel of channels.keys()) {
    if (choices.has(channel) && channel in constants)
      doubts.push(`give --${channel} or --column ${channel}=…, not both.`);
    if (choices.has(channel) || channel in constants) continue;
    try {
      const source = reader.recognise(channel, candidates);
      if (source) sources.push(source);
      else if (channel in inputs && inputs[channel]?.standIn === undefined) doubts.push(missing(channel));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (channel in inputs) doubts.push(error.message);
      else warnings.push(`${channel} is left out: ${error.message}`);
    }
  }
  if (doubts.length > 0) throw new InputError(doubts.join("\n"));
  if (sources.length === 0)
    throw new InputError(
      ["no column could be read. Name one with --column CHANNEL=COLUMN:UNIT.", ...warnings].join("\n"),
    );

  const origins = Object.fromEntries([
    ["time", clock.description],
    ...sources.map(({ channel, column, unit }) => [
      channel,
      nameOf(column) + (column.heading.includes(unit) ? "" : `, in ${unit}`),
    ]),
    ...Object.entries(constants).map(([channel, value]) => [
      channel,
      `--${channel} ${show(value, channels.get(channel)?.unit ?? "")}`,
    ]),
  ] as [string, string][]);
  const used = [...clock.columns, ...sources.map(({ column }) => column)];
  const unread = free.filter((column) => !used.includes(column)).map(nameOf);
  return { layout, decimal, clock, unread, sources, constants, origins, warnings };
}

function missing(channel: string): string {
  return `no column with values was recognised as ${channel}. Name it with --column ${channel}=COLUMN:UNIT, or give a steady value with --${channel}.`;
}
