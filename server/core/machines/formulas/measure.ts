import { LRUCache } from "lru-cache";
import { baseUnitsOf } from "../units";

/** What kind of quantity a value is. Only values of one measure can be added or compared. */
export interface Measure {
  /** The power of each of `BASE_UNITS`. */
  powers: number[];
  /** How often the zero of a thermometer counts in it: 1 for a temperature, 0 for a difference of two. */
  zeros: number;
}

/** A written unit. A value in it is `value * scale + zero` in SI. */
export interface Unit {
  measure: Measure;
  scale: number;
  zero: number;
}

/** In the order of mathjs. An angle is a dimension here, so that no 2π between turns and radians goes unnoticed. */
const BASE_UNITS = ["kg", "m", "s", "A", "K", "cd", "mol", "rad", "bit"];
const ANGLE = BASE_UNITS.indexOf("rad");

export const PLAIN: Measure = { powers: BASE_UNITS.map(() => 0), zeros: 0 };
export const AN_ANGLE: Measure = { powers: BASE_UNITS.map((_, index) => Number(index === ANGLE)), zeros: 0 };

/** Formulas repeat a few units, and each takes a while to understand. */
const baseUnits = new LRUCache<string, NonNullable<ReturnType<typeof baseUnitsOf>>>({ max: 500 });

/** Undefined if it is no unit. */
export function unitOf(written: string): Unit | undefined {
  if (written === "") return { measure: PLAIN, scale: 1, zero: 0 };
  if (written === "%") return { measure: PLAIN, scale: 0.01, zero: 0 };
  const base = baseUnits.get(written) ?? baseUnitsOf(written);
  if (base) baseUnits.set(written, base);
  return (
    base && { measure: { powers: base.powers, zeros: Number(base.zero !== 0) }, scale: base.scale, zero: base.zero }
  );
}

/** `first` times `second` to the power of `exponent`. */
export function product(first: Measure, second: Measure, exponent: number): Measure {
  return { powers: first.powers.map((power, index) => power + exponent * (second.powers[index] ?? 0)), zeros: 0 };
}

const isZero = (value: number): boolean => Math.abs(value) < 1e-9;

export function hasSamePowers(first: Measure, second: Measure): boolean {
  return product(first, second, -1).powers.every(isZero);
}

export function isSame(first: Measure, second: Measure): boolean {
  return hasSamePowers(first, second) && isZero(first.zeros - second.zeros);
}

const NAMED: [unit: string, name: string][] = [
  ["", "a plain number"],
  ["m", "a length"],
  ["m2", "an area"],
  ["m3", "a volume"],
  ["s", "a time"],
  ["kg", "a mass"],
  ["N", "a force"],
  ["Pa", "a pressure"],
  ["N*m", "a torque"],
  ["W", "a power"],
  ["N/m", "a stiffness"],
  ["m/s", "a velocity"],
  ["m/s2", "an acceleration"],
  ["rad", "an angle"],
  ["rpm", "a rotary speed"],
  ["A", "a current"],
  ["degC", "a temperature"],
  ["K", "a temperature difference"],
];

/** Words to follow "is", such as "a force" or "in m^4". */
export function nameOf(measure: Measure): string {
  const named = NAMED.find(([unit]) => isSame(measure, unitOf(unit)?.measure ?? PLAIN));
  if (named) return named[1];
  if (measure.zeros !== 0) return "a sum of temperatures";
  const factors = measure.powers.flatMap((power, index) =>
    isZero(power) ? [] : [`${BASE_UNITS[index]}${isZero(power - 1) ? "" : `^${Number(power.toFixed(3))}`}`],
  );
  return `in ${factors.join("·")}`;
}

/** A way out of the two mismatches that look right on paper. Empty for any other. */
export function hintAt(found: Measure, wanted: Measure): string {
  if (hasSamePowers(found, wanted)) return "; write a temperature in °C or °F, and a difference in K";
  const excess = product(found, wanted, -1).powers;
  if (!excess.every((power, index) => index === ANGLE || isZero(power))) return "";
  const verb = (excess[ANGLE] ?? 0) > 0 ? "divide" : "multiply";
  return `; ${verb} by "1 rad" if the formula counts radians, or by "1 rev" if it counts turns`;
}
