import { sentChannelsOf, type Machine } from "../../core/machines/kinds";
import { InputError } from "../../lib/errors";
import { ambiguity, unlessAmbiguous, type Ambiguity } from "./ambiguity";
import type { Choice, Chosen } from "./choices";
import { missingColumn } from "./column-ambiguities";
import type { ColumnReader, Source } from "./columns";
import { demandsOf } from "./demands";
import type { Column } from "./table";

interface SourceSearch {
  machine: Machine;
  reader: ColumnReader;
  chosen: Map<string, Chosen>;
  declined: Choice[];
  constants: Record<string, number>;
  /** The columns that nothing has been chosen from, and those of them that have values. */
  free: Column[];
  filled: Column[];
}

/** An ambiguity stops the reading where it could change an alarm. An ambiguous column that no rule reads is left out. */
export function sourcesOf(search: SourceSearch, ambiguities: Ambiguity[]): Source[] {
  const { machine, reader, chosen, declined, constants, free, filled } = search;
  for (const { channel } of declined) reader.mustKnow(channel);
  const { required, judged } = demandsOf(machine);
  const sources = [...chosen].flatMap(([channel, { column, unit }]) => {
    if (channel in constants) throw new InputError(`give --${channel} or --column ${channel}=…, not both`);
    return unlessAmbiguous(ambiguities, () => reader.chosen(channel, column, unit)) ?? [];
  });

  for (const channel of sentChannelsOf(machine).keys()) {
    if (chosen.has(channel) || channel in constants) continue;
    const own: Ambiguity[] = [];
    const isDeclined = declined.some((choice) => choice.channel === channel);
    const source = isDeclined ? undefined : unlessAmbiguous(own, () => reader.recognise(channel, filled));
    if (!required.has(channel))
      for (const { answers } of own)
        answers.push({ label: "Leave it out", option: "column", value: `${channel}=none` });
    if (source) sources.push(source);
    else if (own.length > 0) ambiguities.push(...own.map((one) => (judged.has(channel) ? one : leftOut(one))));
    else if (required.has(channel)) {
      const empty = free.find((column) => reader.channelOf(column) === channel && !filled.includes(column));
      ambiguities.push(missingColumn(channel, empty, reader.likelyAmong(channel, filled)));
    }
  }

  if (sources.length + Object.keys(constants).length === 0 && !ambiguities.some(({ stops }) => stops)) {
    const remedy = "Name one with --column CHANNEL=COLUMN:UNIT.";
    const answers = [{ label: "Name a column", option: "column" } as const];
    ambiguities.push(ambiguity({ subject: "column", question: "no column could be read", remedy, answers }));
  }
  return sources;
}

function leftOut({ subject, question, message, ...rest }: Ambiguity): Ambiguity {
  const lead = `${subject} is left out:`;
  return { ...rest, subject, question: `${question} It is left out.`, message: `${lead} ${message}`, stops: false };
}
