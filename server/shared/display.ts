/** How values are written for people, in alarm messages and on screen alike. The dashboard imports this. */

interface Display {
  unit: string;
  divisor: number;
  decimals: number;
}

const DISPLAYS: ReadonlyMap<string, Display> = new Map([
  ["", { unit: "", divisor: 1, decimals: 0 }],
  ["rpm", { unit: "rpm", divisor: 1, decimals: 0 }],
  ["N", { unit: "kN", divisor: 1e3, decimals: 0 }],
  ["N·m", { unit: "kN·m", divisor: 1e3, decimals: 1 }],
  ["N/m", { unit: "kN/mm", divisor: 1e6, decimals: 0 }],
  ["W", { unit: "kW", divisor: 1e3, decimals: 1 }],
]);

export function displayOf(unit: string): Display {
  return DISPLAYS.get(unit) ?? { unit, divisor: 1, decimals: 1 };
}

/** In the unit of `displayOf`, with more decimals where the value would otherwise lose its second figure. */
export function showNumber(value: number, unit: string): string {
  const { divisor, decimals } = displayOf(unit);
  const scaled = value / divisor;
  // A plain number is a count, or else a ratio that a formula gives.
  if (unit === "" && Math.abs(value) < 100) return String(Number(value.toFixed(Math.abs(value) < 10 ? 2 : 1)));
  const isSmall = Math.abs(scaled) >= 0.01 && Math.abs(scaled) < 10 ** (1 - decimals);
  const text = scaled.toFixed(isSmall ? decimals + 1 : decimals);
  return Number(text) === 0 ? text.replace("-", "") : text;
}

export function show(value: number, unit: string): string {
  return `${showNumber(value, unit)} ${displayOf(unit).unit}`.trimEnd();
}

export function showDuration(seconds: number): string {
  const whole = Math.max(0, Math.round(seconds));
  if (whole < 90) return `${whole} s`;
  const minutes = Math.round(whole / 60);
  if (minutes < 90) return `${minutes} min`;
  if (minutes < 48 * 60) return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  return `${Math.round(minutes / (24 * 60))} days`;
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

const PLACE_WORDS = { "above-deck": " above the deck", "in-hole": " in the hole" };

export interface Mode {
  mode: number;
  place?: keyof typeof PLACE_WORDS;
}

/** Such as "mode 1 in the hole". */
export const modeWords = ({ mode, place }: Mode): string => `mode ${mode}${place ? PLACE_WORDS[place] : ""}`;
