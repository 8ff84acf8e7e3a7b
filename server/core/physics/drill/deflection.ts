import type { Metres, Newtons, Pascals } from "../si";
import { lengthOf, secondMoment, sectionsOf, type DrillString, type Section } from "./string";

/** Of a string with an initial `bow`, under an off-centre feed that is `share` of its buckling load. */
export function staticDeflection(bow: Metres, eccentricity: Metres, share: number): Metres {
  return Math.abs(bow + (4 * eccentricity * share) / Math.PI) / (1 - share);
}

/** The gap to the wall half-way along the free length, where the first mode swings furthest. */
export function clearanceOf(string: DrillString, rods: number, holeDiameter: Metres): Metres {
  let height = Math.min(lengthOf(string, rods), string.span ?? Infinity) / 2;
  const section = sectionsOf(string, rods).findLast(({ length }) => (height -= length) <= 0) ?? string.rod;
  return (holeDiameter - section.outerDiameter) / 2;
}

/** F·c·D/4I: the bending stress in rods that a force has wound into a helix against the wall. */
export function helixStress(rod: Section, force: Newtons, clearance: Metres): Pascals {
  return (force * clearance * rod.outerDiameter) / (4 * secondMoment(rod));
}
