import { displayOf, showNumber } from "./display";

/**
 * Advice is rounded "up" or "down", towards safety, when it is converted. A round figure is written "whole", and a size
 * "as-given", with up to four figures.
 */
export type Rounding = "up" | "down" | "whole" | "as-given";

/** Each takes a value and its unit as the API gives them, such as 120000 and "N". */
export interface Units {
  /** The name of the unit that is shown: "kN" or "klbf". */
  unit: (unit: string) => string;
  /** The value in that unit, for a chart. */
  convert: (value: number, unit: string) => number;
  /** The other way, for what a user types. */
  toApi: (shown: number, unit: string) => number;
  /** "120" */
  number: (value: number, unit: string) => string;
  /** "120 kN" */
  show: (value: number, unit: string) => string;
  /** The same within a sentence, whose words tell a difference from a temperature. */
  inSentence: (value: number, unit: string, rounding?: Rounding) => string;
}

interface Counterpart {
  unit: string;
  /** How many of it make one of the metric unit. */
  factor: number;
  offset?: number;
  decimals: number;
}

const [FOOT, POUND] = [0.3048, 0.45359237];
const GRAVITY = 9.80665;
const [INCH, POUND_FORCE] = [FOOT / 12, POUND * GRAVITY];
const PSI = POUND_FORCE / INCH ** 2;

/** By the metric unit as it is shown. A unit that is not listed is the same in both systems. */
const US_COUNTERPARTS: ReadonlyMap<string, Counterpart> = new Map([
  ["kN", { unit: "klbf", factor: 1 / POUND_FORCE, decimals: 1 }],
  ["kN·m", { unit: "ft·lbf", factor: 1e3 / (FOOT * POUND_FORCE), decimals: 0 }],
  ["kN/mm", { unit: "klbf/in", factor: (1e3 * INCH) / POUND_FORCE, decimals: 0 }],
  ["kW", { unit: "hp", factor: 1e3 / (550 * FOOT * POUND_FORCE), decimals: 1 }],
  ["m", { unit: "ft", factor: 1 / FOOT, decimals: 1 }],
  ["mm", { unit: "in", factor: 1e-3 / INCH, decimals: 2 }],
  ["µm", { unit: "mil", factor: 1e-3 / INCH, decimals: 1 }],
  ["mm/s", { unit: "in/s", factor: 1e-3 / INCH, decimals: 2 }],
  ["m/s", { unit: "ft/s", factor: 1 / FOOT, decimals: 1 }],
  ["m/h", { unit: "ft/h", factor: 1 / FOOT, decimals: 1 }],
  ["m/s²", { unit: "g", factor: 1 / GRAVITY, decimals: 2 }],
  ["°C", { unit: "°F", factor: 1.8, offset: 32, decimals: 1 }],
  // Kelvins are kept for differences, such as a rim's rise above the air.
  ["K", { unit: "Δ°F", factor: 1.8, decimals: 1 }],
  ["bar", { unit: "psi", factor: 1e5 / PSI, decimals: 0 }],
  ["kPa", { unit: "psi", factor: 1e3 / PSI, decimals: 1 }],
  ["MPa", { unit: "psi", factor: 1e6 / PSI, decimals: 0 }],
  ["kg", { unit: "lb", factor: 1 / POUND, decimals: 1 }],
]);

const across = (metric: number, { factor, offset = 0 }: Counterpart): number => metric * factor + offset;

function written(metric: number, counterpart: Counterpart, rounding?: Rounding): string {
  const value = across(metric, counterpart);
  const losesSecondFigure = value !== 0 && Math.abs(value) < 10 ** (1 - counterpart.decimals);
  const decimals = counterpart.decimals + Number(losesSecondFigure);
  // A hair of slack, so that a value which is round already stays as it is.
  const steps = Number((value * 10 ** decimals).toPrecision(12));
  const rounded = rounding === "up" ? Math.ceil(steps) : rounding === "down" ? Math.floor(steps) : undefined;
  const text = (rounded === undefined ? value : rounded / 10 ** decimals).toFixed(decimals);
  return Number(text) === 0 ? text.replace("-", "") : text;
}

function unitsOf(counterparts: ReadonlyMap<string, Counterpart>): Units {
  const counterpartOf = (unit: string): Counterpart | undefined => counterparts.get(displayOf(unit).unit);
  const metric = (value: number, unit: string): number => value / displayOf(unit).divisor;
  const units: Units = {
    unit: (unit) => (counterpartOf(unit) ?? displayOf(unit)).unit,
    convert(value, unit) {
      const counterpart = counterpartOf(unit);
      return counterpart ? across(metric(value, unit), counterpart) : metric(value, unit);
    },
    toApi(shown, unit) {
      const { factor = 1, offset = 0 } = counterpartOf(unit) ?? {};
      return ((shown - offset) / factor) * displayOf(unit).divisor;
    },
    number(value, unit) {
      const counterpart = counterpartOf(unit);
      return counterpart ? written(metric(value, unit), counterpart) : showNumber(value, unit);
    },
    show: (value, unit) => `${units.number(value, unit)} ${units.unit(unit)}`.trimEnd(),
    inSentence(value, unit, rounding) {
      const [counterpart, name] = [counterpartOf(unit), units.unit(unit).replace("Δ", "")];
      if (rounding === "whole") return `${Math.round(units.convert(value, unit))} ${name}`;
      if (rounding === "as-given") return `${Number(units.convert(value, unit).toPrecision(4))} ${name}`;
      return counterpart ? `${written(metric(value, unit), counterpart, rounding)} ${name}` : units.show(value, unit);
    },
  };
  return units;
}

export const UNIT_SYSTEMS = { metric: unitsOf(new Map()), us: unitsOf(US_COUNTERPARTS) };
