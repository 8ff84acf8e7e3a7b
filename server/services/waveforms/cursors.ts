import { LRUCache } from "lru-cache";
import { z } from "zod";
import { kindOf, type Machine } from "../../core/machines/kinds";
import { turning } from "../../core/machines/vibration/plan";
import { PARTS } from "../../core/physics/drive/bearing";
import { InputError } from "../../lib/errors";
import { PART_NAMES } from "../../shared/messages/english/vibration";
import type { Conditions } from "./snapshot";

export const cursorSchema = z.object({
  group: z.enum(["shaft", "natural", "bearing"]),
  label: z.string(),
  hertz: z.number(),
});

/** A frequency at which a line would mean something. */
export type Cursor = z.output<typeof cursorSchema>;

/** The part of a kind's analysis that holds its natural frequencies. */
const modesSchema = z.array(
  z.object({
    mode: z.number().optional(),
    nodalDiameters: z.number().optional(),
    frequencyHz: z.number().nullable(),
    forwardHz: z.number().nullish(),
    backwardHz: z.number().nullish(),
  }),
);

export function cursorsOf(machine: Machine, rpm: number | undefined, conditions: Conditions): Cursor[] {
  const natural = naturalCursors(machine, rpm ?? 0, conditions);
  if (!rpm) return natural;
  const shaft = [1, 2, 3].map((order): Cursor => ({ group: "shaft", label: `${order}×`, hertz: (order * rpm) / 60 }));
  const bearings = machine.bearings.flatMap((bearing) => {
    const { shaft: turns, orders } = turning(bearing, rpm);
    const named = (what: string): string => (machine.bearings.length > 1 ? `${bearing.name}: ${what}` : what);
    return [
      ...(bearing.ratio === 1 ? [] : [{ group: "shaft", label: `1× ${bearing.name}`, hertz: turns } as const]),
      ...PARTS.map((part): Cursor => ({
        group: "bearing",
        label: named(PART_NAMES[part]),
        hertz: orders[part] * turns,
      })),
    ];
  });
  return [...shaft, ...natural, ...bearings];
}

/** Each is an eigenproblem, and a page that is left open asks again every few seconds. */
const solved = new WeakMap<Machine, LRUCache<string, Cursor[]>>();

function naturalCursors(machine: Machine, rpm: number, conditions: Conditions): Cursor[] {
  if (machine.kind === "generic") return [];
  const flags = flagsOf(machine, rpm, conditions);
  const cache = solved.get(machine) ?? new LRUCache<string, Cursor[]>({ max: 200 });
  solved.set(machine, cache);
  const key = JSON.stringify(flags);
  const cursors = cache.get(key) ?? modeCursors(machine, flags);
  cache.set(key, cursors);
  return cursors;
}

/** As `analyze` takes them, and rounded by less than a cursor's width. A string's modes do not move with its speed. */
function flagsOf({ kind }: Machine, rpm: number, { feed, rods, rimRise }: Conditions): Record<string, string> {
  const written = (value: number | undefined, step: number, unit: string): string | undefined =>
    value === undefined ? undefined : `${step * Math.round(value / step)} ${unit}`.trim();
  const flags =
    kind === "saw"
      ? { speed: written(rpm, 1, "rpm"), rimRise: written(rimRise, 0.5, "K") }
      : { feed: written(feed, 1000, "N"), rods: written(rods, 1, "") };
  return Object.fromEntries(Object.entries(flags).filter((flag): flag is [string, string] => flag[1] !== undefined));
}

function modeCursors(machine: Machine, flags: object): Cursor[] {
  try {
    return modesSchema.parse(kindOf(machine).analyze(machine, flags).json.modes ?? []).flatMap((mode) => {
      // A sensor on the frame sees a blade's mode as two travelling waves.
      const lines = mode.nodalDiameters
        ? {
            [`n=${mode.nodalDiameters} forward`]: mode.forwardHz,
            [`n=${mode.nodalDiameters} backward`]: mode.backwardHz,
          }
        : { [mode.mode === undefined ? "n=0" : `mode ${mode.mode}`]: mode.frequencyHz };
      return Object.entries(lines).flatMap(([label, hertz]): Cursor[] =>
        hertz ? [{ group: "natural", label, hertz: Math.abs(hertz) }] : [],
      );
    });
  } catch (error) {
    // A reading that the model does not take must not cost the operator the spectrum.
    if (error instanceof InputError) return [];
    throw error;
  }
}
