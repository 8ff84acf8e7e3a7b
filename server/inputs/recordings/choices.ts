import { suggest } from "../../core/machines/suggest";
import { InputError } from "../../lib/errors";
import { readingsOf } from "./heading";
import type { Column } from "./table";
import { keyOf } from "./vocabulary";

/** One `--column CHANNEL=COLUMN[:UNIT]`. A heading may hold colons too, so it is split only against the headings. */
export interface Choice {
  channel: string;
  target: string;
}

export function parseChoice(text: string): Choice | undefined {
  const [, channel, target] = /^\s*(\w+)\s*=\s*(.+)$/.exec(text) ?? [];
  return channel && target ? { channel, target: target.trim() } : undefined;
}

export function namesHeading({ target }: Choice, heading: string): boolean {
  return splitsOf(target).some(({ name }) => !/^\d*$/.test(name) && isCalled(heading, name));
}

/** `--column torque=none` leaves a channel out, unless that is a column's name. */
export const declines = (choice: Choice, columns: Column[]): boolean =>
  choice.target.toLowerCase() === "none" && !columns.some(({ heading }) => isCalled(heading, choice.target));

export interface Chosen {
  column: Column;
  unit?: string;
}

export function resolveChoice({ channel, target }: Choice, columns: Column[]): Chosen {
  const splits = splitsOf(target);
  for (const { name, unit } of splits) {
    const exact = columns.filter(({ heading, index }) => heading === name || String(index + 1) === name);
    const [column, rival] = exact.length > 0 ? exact : columns.filter(({ heading }) => isCalled(heading, name));
    if (rival) throw new InputError(`--column ${channel}: more than one column is called ${name}, so give its number`);
    if (column) return { column, unit };
  }
  const name = splits.at(-1)?.name ?? target;
  const headings = columns.map(({ heading }) => heading).filter(Boolean);
  const hint =
    headings.length > 0 && !/^\d+$/.test(name) ? suggest(name, headings) : `they are numbered 1 to ${columns.length}`;
  throw new InputError(`--column ${channel}: there is no column ${name}; ${hint}`);
}

function splitsOf(target: string): { name: string; unit?: string }[] {
  const colon = target.lastIndexOf(":");
  const withUnit = { name: target.slice(0, colon).trim(), unit: target.slice(colon + 1).trim() };
  return colon < 0 ? [{ name: target }] : [{ name: target }, withUnit];
}

/** In any case, and with or without the heading's bracketed unit. */
function isCalled(heading: string, name: string): boolean {
  if (heading.toLowerCase() === name.toLowerCase()) return true;
  return readingsOf(heading).some(({ key, isSetApart }) => isSetApart && key === keyOf(name));
}
