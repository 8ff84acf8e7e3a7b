import { z } from "zod";
import { InputError } from "../../lib/errors";
import { SECOND } from "../../lib/time";
import { parseQuantity, splitQuantity, usualUnits, type Dimension } from "./units";

type Written<T> = z.ZodType<T, string | number>;

/** A feed's pulsation where the signal cannot show it: a share of the feed, or a force. */
export type Pulsation = ({ share: number } | { force: number }) & {
  /** Nobody stated it. */
  isDefault?: boolean;
};

function written<T>(units: string, read: (text: string) => T): Written<T> {
  const error = (issue: { input?: unknown }): string =>
    `${issue.input === undefined ? "is missing; give" : "must be"} a number with its unit (${units})`;
  // A bare number is let in only to be told which unit it lacks.
  const given = z
    .union([z.string(), z.number()], { error })
    .meta({ type: "string", description: `A number with its unit (${units})` });
  return given.transform((value, context) => {
    try {
      return read(String(value));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      context.addIssue({ code: "custom", message: error.message, continue: false });
      return z.NEVER;
    }
  });
}

/** Text with a unit in, SI out. */
function quantity(dimension: Dimension): Written<number> {
  return written(usualUnits(dimension).slice(0, 2).join(" or "), (text) => parseQuantity(text, dimension));
}

/** A quantity within bounds that catch a slip of the unit, such as a rod of 215 m. */
export function between(dimension: Dimension, least: string, most: string): Written<number> {
  const [low, high] = [parseQuantity(least, dimension), parseQuantity(most, dimension)];
  return quantity(dimension).refine((value) => value >= low && value <= high, {
    error: `must be between ${least} and ${most}`,
    abort: true,
  });
}

/** In microseconds. */
export const delay = between("duration", "0 s", "24 h").transform((seconds) => Math.round(seconds * SECOND));

/** What `--speed` and `--feed` take, in every command. */
export const speedFlag: Written<number> = between("speed", "0 rpm", "100000 rpm");
export const feedFlag: Written<number> = between("force", "-20000 kN", "20000 kN");

function parseShare(text: string): number {
  const { value, unit } = splitQuantity(text);
  if (unit !== "%") throw new InputError(`${text} must be a percentage, such as "10 %"`);
  if (value < 0 || value > 100) throw new InputError("must be between 0 % and 100 %");
  return value / 100;
}

export const share: Written<number> = written("%", parseShare);

export const pulsation: Written<Pulsation> = written("% or kN, or the word measured", (text) => {
  if (text.trim().toLowerCase() === "measured") return { share: 0 };
  if (text.includes("%")) return { share: parseShare(text) };
  const force = parseQuantity(text, "force");
  if (force < 0) throw new InputError("is an amplitude, and cannot be negative");
  return { force };
});

/** YAML reads `id: 7` as a number. */
export const numberAsText = (value: unknown): unknown => (Number.isInteger(value) ? String(value) : value);
