import type { BlindSpot, Picture } from "../core/machines/picture";
import type { Micros } from "../lib/time";

/** What the machine's page would have shown at one time. */
export interface Glance extends Pick<Picture, "blind" | "basis" | "rules" | "mapQuery"> {
  time: Micros;
}

/** Enough to tell where each rod was added, to a few pixels of a chart. */
export const GLANCES = 400;

/** The rules that were blind for most of a recording, so that having no alarm is not taken for being sound. */
export function mostlyBlind(glances: Glance[]): BlindSpot[] {
  const spots = glances.flatMap(({ blind }) => blind);
  return [...new Set(spots.map(({ rule }) => rule))].flatMap((rule) => {
    const own = spots.filter((spot) => spot.rule === rule);
    return own.length * 2 > glances.length ? (own[own.length >> 1] ?? []) : [];
  });
}

/** What the verdict on a recording rests on, and what was not judged as usual. */
export function caveatsOf(glances: Glance[]): string[] {
  const { basis = [], rules = [] } = glances[0] ?? {};
  return [
    ...basis.filter((sentence) => glances.every((glance) => glance.basis.includes(sentence))),
    ...rules.map(({ rule, words }) => `The machine's file changes the rule ${rule}: ${words}.`),
    ...mostlyBlind(glances).map(({ rule, why }) => `Not fully judged: ${rule}. ${why}`),
  ];
}
