import type { Metres, Pascals } from "../si";

export interface Section {
  length: Metres;
  outerDiameter: Metres;
  innerDiameter: Metres;
}

export type EndFixing = "pinned" | "clamped";

/** A drill string, but for the number of rods in it, which changes as it drills. */
export interface DrillString {
  rod: Section;
  /** What hangs below the rods, top to bottom. */
  bottom: Section[];
  /** Supports, measured up from the bit. */
  guides: Metres[];
  /** The length above the bit that bends freely, where the rest lies on the wall. */
  span?: Metres;
  head: EndFixing;
  bit: EndFixing;
  /** In N·m/rad: how each pinned end resists turning. Real ends lie somewhere between pinned and clamped. */
  endStiffness: number;
  selfWeight: boolean;
  /** From the vertical, in radians. */
  inclination: number;
  feedMeasuredAt: "head" | "bit";
  youngsModulus: Pascals;
  density: number;
  poisson: number;
  bitInertia: number;
  /** Absent for a drive that holds its speed whatever the torque. */
  driveInertia?: number;
}

/** Head to bit. */
export function sectionsOf(string: DrillString, rods: number): Section[] {
  return [{ ...string.rod, length: string.rod.length * rods }, ...string.bottom];
}

export function lengthOf(string: DrillString, rods: number): Metres {
  let length = string.rod.length * rods;
  for (const section of string.bottom) length += section.length;
  return length;
}

export function area({ outerDiameter, innerDiameter }: Section): number {
  return (Math.PI * (outerDiameter ** 2 - innerDiameter ** 2)) / 4;
}

export function secondMoment({ outerDiameter, innerDiameter }: Section): number {
  return (Math.PI * (outerDiameter ** 4 - innerDiameter ** 4)) / 64;
}
