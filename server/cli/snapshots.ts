import type { MachineView } from "../core/monitor/view";
import type { Micros } from "../lib/time";

/** What the machine's page would have shown at one time. */
export interface Snapshot extends Pick<MachineView, "blind" | "basis" | "rules" | "mapQuery"> {
  time: Micros;
}

/** Enough to tell where each rod was added, to a few pixels of a chart. */
export const SNAPSHOTS = 400;

/** The rules that were blind for most of a recording, so that having no alarm is not taken for being sound. */
export function mostlyBlind(snapshots: Snapshot[]): MachineView["blind"] {
  const spots = snapshots.flatMap(({ blind }) => blind);
  return [...new Set(spots.map(({ rule }) => rule))].flatMap((rule) => {
    const own = spots.filter((spot) => spot.rule === rule);
    return own.length * 2 > snapshots.length ? (own[own.length >> 1] ?? []) : [];
  });
}

/** What the verdict on a recording rests on, and what was not judged as usual. */
export function caveatsOf(snapshots: Snapshot[]): string[] {
  const { basis = [], rules = [] } = snapshots[0] ?? {};
  return [
    ...basis.filter((sentence) => snapshots.every((snapshot) => snapshot.basis.includes(sentence))),
    ...rules.map(({ rule, words }) => `The machine's file changes the rule ${rule}: ${words}.`),
    ...mostlyBlind(snapshots).map(({ rule, why }) => `Not fully judged: ${rule}. ${why}`),
  ];
}
