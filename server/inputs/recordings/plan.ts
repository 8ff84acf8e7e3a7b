import { sentChannelsOf, type Machine } from "../../core/machines/kinds";
import { ambiguity, unlessAmbiguous, type Ambiguity } from "./ambiguity";
import { declines, namesHeading, resolveChoice } from "./choices";
import type { RecordingClock } from "./clock";
import { ColumnReader, type Source } from "./columns";
import type { DecimalMark } from "./conventions";
import { constantsOf } from "./demands";
import { findClock, isClockHeading } from "./find-clock";
import type { IsKnown, Layout } from "./layout";
import { DecimalEvidence, ValueEvidence } from "./numbers";
import type { RecordingOptions } from "./options";
import { chosenLayout } from "./sheets";
import { sourcesOf } from "./sources";
import { survey } from "./survey";
import type { Table } from "./table";

/** How a table is to be read as one machine's samples. */
export interface Plan {
  layout: Layout;
  decimal: DecimalMark;
  /** Absent while it is ambiguous. */
  clock?: RecordingClock;
  sources: Source[];
  /** Values that the flags give for every row. */
  constants: Record<string, number>;
  /** For the user: where each channel comes from, and what else was found out about the file. */
  origins: Record<string, string>;
  findings: string[];
  /** The columns with numbers that no channel comes from. */
  unread: string[];
  ambiguities: Ambiguity[];
  isKnown: IsKnown;
}

export async function planOf(tables: Table[], machine: Machine, options: RecordingOptions): Promise<Plan> {
  const reader = new ColumnReader(sentChannelsOf(machine));
  const isKnown = (heading: string): boolean =>
    reader.channelOf({ heading, unit: "" }) !== undefined ||
    isClockHeading(heading) ||
    options.column.some((choice) => namesHeading(choice, heading));
  const layout = await chosenLayout(tables, isKnown, options.sheet);
  const { table, columns, headerLine } = layout;
  // Of two choices for one channel the later counts.
  const choices = new Map(options.column.map((choice) => [choice.channel, choice]));
  const declined = [...choices.values()].filter((choice) => choice.channel !== "time" && declines(choice, columns));
  const named = [...choices.values()].filter((choice) => !declined.includes(choice));
  const chosen = new Map(named.map((choice) => [choice.channel, resolveChoice(choice, columns)]));
  const { constants, origins: steadyOrigins } = constantsOf(machine, options);

  const ambiguities: Ambiguity[] = layout.isHeaderAmiss && choices.size === 0 ? [amissHeader(layout)] : [];
  const foundClock = unlessAmbiguous(ambiguities, () => findClock(layout, chosen.get("time"), options));
  chosen.delete("time");
  const isSought = (channel?: string): boolean =>
    channel !== undefined && !choices.has(channel) && !(channel in constants);
  const values = new ValueEvidence(
    columns,
    (column) => isSought(reader.channelOf(column)),
    (column) => reader.isFlag(reader.channelOf(column)),
    options.null,
  );
  const marks = new DecimalEvidence(table.mayGroupByPoint ?? false);
  const knownMark = options.decimal ?? (table.hasDecimalPoint ? "point" : undefined);
  await survey(layout, [values, ...(knownMark ? [] : [marks]), ...(foundClock?.evidence ?? [])]);

  const decimal = knownMark ?? unlessAmbiguous(ambiguities, () => marks.mark()) ?? "point";
  const clock = unlessAmbiguous(ambiguities, () => foundClock?.resolve(decimal));
  ambiguities.push(...(clock?.ambiguities ?? []));
  const taken = [...(clock?.columns ?? []), ...[...chosen.values()].map(({ column }) => column)];
  const free = columns.filter((column) => !taken.includes(column));
  const filled = free.filter((column) => values.hasValues(column));
  const sources = sourcesOf({ machine, reader, chosen, declined, constants, filled, free }, ambiguities);

  const origins = {
    ...(clock && { time: clock.description }),
    ...Object.fromEntries(sources.map((source) => [source.channel, originOf(source)])),
    ...steadyOrigins,
  };
  const findings = [
    tables.length > 1 && table.name !== undefined ? `read from "${table.name}"` : "",
    table.headings ? "" : headerLine === undefined ? "no header" : `header on line ${headerLine}`,
    decimal === "comma" ? "decimal commas" : "",
  ].filter(Boolean);
  const unread = filled.filter((column) => !sources.some((source) => source.column === column)).map(({ name }) => name);
  return { layout, decimal, clock, sources, constants, origins, findings, unread, ambiguities, isKnown };
}

function amissHeader({ headerLine = 1, columns }: Layout): Ambiguity {
  return ambiguity({
    subject: "column",
    question: `line ${headerLine}: the header has more names than the ${columns.length} columns, as if a name held the delimiter`,
    remedy: "Put such names in quotes, or give the columns by number, as in --column speed=2:rpm.",
    answers: [{ label: "Name the columns", option: "column" }],
  });
}

function originOf({ column: { name, heading }, unit }: Source): string {
  return `${heading === "" ? "column " : ""}${name}${name.includes(unit) ? "" : `, in ${unit}`}`;
}
