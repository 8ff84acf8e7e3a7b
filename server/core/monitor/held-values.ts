import { z } from "zod";
import { kindOf, type Machine } from "../machines/kinds";
import type { Readings } from "../machines/readings";

/**
 * The last value of each channel that a machine's file has a stand-in for, such as its rod count. These outlast a
 * restart, since going back to the file's value would move the limits with nobody knowing.
 */
export type HeldValues = Partial<Record<string, { value: number; standIn: number }>>;

export const heldValuesSchema: z.ZodType<HeldValues> = z.record(
  z.string(),
  z.object({ value: z.number(), standIn: z.number() }),
);

export function heldValuesOf(machine: Machine, readings: Readings): HeldValues {
  const held = Object.entries(kindOf(machine).inputs(machine)).flatMap(([channel, { standIn }]) => {
    const value = readings.last(channel);
    return standIn === undefined || value === undefined ? [] : [[channel, { value, standIn }] as const];
  });
  return Object.fromEntries(held);
}

/** Changing a stand-in in the file is how a user says that the last value no longer holds. */
export function stillHeld(held: HeldValues, machine: Machine): Map<string, number> {
  const inputs = kindOf(machine).inputs(machine);
  return new Map(
    Object.entries(held).flatMap(([channel, last]) =>
      last && last.standIn === inputs[channel]?.standIn ? [[channel, last.value]] : [],
    ),
  );
}
