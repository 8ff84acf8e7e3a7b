import { keyOf } from "./vocabulary";

/** One way to read a column's heading. */
export interface Reading {
  key: string;
  /** As written; empty if there is none. */
  unit: string;
  /** It stood in brackets or after a comma, so it is a unit and cannot be more of the name. */
  isSetApart: boolean;
}

/** Each way to cut a heading into a name and a unit: `Feed (kN)`, `Feed, kN`, `Weight on Bit kkgf`, `torque_kN_m`. */
export function readingsOf(heading: string): Reading[] {
  if (heading.length > 200) return [];
  const readings: Reading[] = [{ key: keyOf(heading), unit: "", isSetApart: false }];
  const apart = /^(.+)[([{<«](.+)[)\]}>»]$/.exec(heading) ?? /^(.+)(?:,| in )(.+)$/.exec(heading);
  if (apart) readings.push({ key: keyOf(apart[1] ?? ""), unit: apart[2]?.trim() ?? "", isSetApart: true });
  for (const { index, 0: gap } of heading.matchAll(/[\s_/.-]+|(?<=\p{Ll})(?=\p{Lu})/gu)) {
    readings.push({ key: keyOf(heading.slice(0, index)), unit: heading.slice(index + gap.length), isSetApart: false });
  }
  return readings;
}
