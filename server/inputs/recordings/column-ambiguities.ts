import type { Channel } from "../../core/machines/channels";
import { usualUnits } from "../../core/machines/units";
import { ambiguity, type Answer, type Ambiguity } from "./ambiguity";
import { STEADY_CHANNELS } from "./demands";
import type { Column } from "./table";

const MOST_OFFERED = 5;

const flagFor = (channel: string, target: string): string => `--column '${channel}=${target}'`;

function choicesOf(channel: string, columns: Column[]): { listed: string; flags: string; answers: Answer[] } {
  const shown = columns.map(({ index, heading }) => `${index + 1}${heading && ` (${heading})`}`);
  return {
    listed: new Intl.ListFormat("en-GB").format(shown),
    flags: columns.map(({ name }) => flagFor(channel, name)).join(" or "),
    answers: columns.map(({ heading, name }) => ({
      label: heading || name,
      option: "column",
      value: `${channel}=${name}`,
    })),
  };
}

/** The way out that a speed or a feed has. */
export function steadyValueOf(channel: string): { remedy: string; answers: Answer[] } {
  const option = STEADY_CHANNELS.find((name) => name === channel);
  if (!option) return { remedy: "", answers: [] };
  return {
    remedy: `, or give a steady value with --${option}`,
    answers: [{ label: `Give a steady ${option}`, option }],
  };
}

export function whichColumn(channel: string, columns: Column[]): Ambiguity {
  const { listed, flags, answers } = choicesOf(channel, columns);
  return ambiguity({
    subject: channel,
    question: `columns ${listed} could each be ${channel}`,
    remedy: `Choose with ${flags}.`,
    answers,
  });
}

/** `empty` has the right name and no values, and the `likely` ones have values and no known name. */
export function missingColumn(channel: string, empty: Column | undefined, likely: Column[]): Ambiguity {
  const { listed, flags, answers } = choicesOf(channel, likely.slice(0, MOST_OFFERED));
  const steady = steadyValueOf(channel);
  const lack = empty
    ? `the column ${empty.name} has no values that are plain numbers, and no other was recognised as ${channel}`
    : `no column with values was recognised as ${channel}`;
  const hint = likely.length > 1 ? `columns ${listed} could each be it` : `column ${listed} could be it`;
  return ambiguity({
    subject: channel,
    column: empty?.name,
    question: likely.length > 0 ? `${lack}, though ${hint}` : lack,
    remedy: `Name it with ${flags || `--column ${channel}=COLUMN:UNIT`}${steady.remedy}.`,
    answers: [...answers, { label: "Name the column", option: "column" }, ...steady.answers],
  });
}

/** `written` is the unit that the file gives, which is none or does not fit. */
export function whichUnit(
  channel: string,
  { name }: Column,
  written: string,
  { dimension, unit }: Omit<Channel, "label">,
): Ambiguity {
  const usual = dimension ? usualUnits(dimension) : [unit];
  const flag = (text: string): string => flagFor(channel, `${name}:${text}`);
  const [first = ""] = usual;
  const about = { subject: channel, column: name };
  const units = usual.map((label): Answer => ({ label, option: "column", value: `${channel}=${name}:${label}` }));
  if (written === "") {
    return ambiguity({
      ...about,
      question: `the column ${name} has no unit`,
      remedy: `Add ${flag(first)}, with its true unit (${usual.join(", ")}).`,
      answers: [...units, { label: "Give another unit", option: "column" }],
    });
  }
  const steady = steadyValueOf(channel);
  return ambiguity({
    ...about,
    question: `the column ${name} is in ${written}, which is not ${dimension ? `a unit of ${dimension}` : unit}`,
    remedy: `Say what one ${written} stands for, as in ${flag(`2.5 ${first}/${written}`)}, or give its true unit, as in ${flag(first)}${steady.remedy}.`,
    answers: [{ label: `Say what one ${written} stands for`, option: "column" }, ...steady.answers, ...units],
  });
}
