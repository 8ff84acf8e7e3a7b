import { z } from "zod";
import { RESERVED_RULES, OVERSPEED } from "../../../shared/rule-names";

const MOST_CONSTANTS = 256;
const MOST_CHECKS = 64;

/** What a formula can call a channel or a constant. */
export const valueName = z
  .string()
  .regex(/^[A-Za-z]\w{0,63}$/, "must be a letter followed by letters, digits or underscores");

/** As it is written. It is compiled once the whole file is read, since it may name any part of it. */
export const formula = z.preprocess(
  (written) => (typeof written === "number" ? String(written) : written),
  z.string({ error: 'must be a quantity or a formula, such as "30 MPa" or "0.85 * limit"' }),
);

/** As it is written, like a formula. */
export const condition = z.string({ error: 'must be a comparison, such as "depth > 2 m"' }).max(1000);

export const constants = z.record(valueName, formula).refine((all) => Object.keys(all).length <= MOST_CONSTANTS, {
  error: `a machine has at most ${MOST_CONSTANTS} constants`,
  abort: true,
});

const byPriorityError = "must give a medium or a high limit, such as { high: 30 MPa }";
const byPriority = z
  .strictObject(
    { medium: formula.optional(), high: formula.optional() },
    { error: ({ code }) => (code === "invalid_type" ? byPriorityError : undefined) },
  )
  .refine(({ medium, high }) => (medium ?? high) !== undefined, byPriorityError);

const hasSide = ({ above, below }: { above?: unknown; below?: unknown }): boolean => (above ?? below) !== undefined;

const check = z
  .strictObject({
    channel: z.string(),
    above: byPriority.optional(),
    below: byPriority.optional(),
    while: z
      .strictObject({ channel: z.string(), above: formula.optional(), below: formula.optional() })
      .refine(hasSide, "needs above or below")
      .optional(),
    advice: z.string().trim().min(1).max(300).optional(),
  })
  .refine(hasSide, "needs a limit, under above or below");

/** A check may take the place of the overspeed rule. */
const RESERVED = RESERVED_RULES.filter((rule) => rule !== OVERSPEED);

export const checks = z
  .record(
    z
      .string()
      .regex(/^[A-Za-z][\w-]{0,63}$/, "must be a letter followed by letters, digits, dashes or underscores")
      .refine((name) => !RESERVED.includes(name.toLowerCase()), "is the name of a built-in rule"),
    check,
  )
  .refine((all) => Object.keys(all).length <= MOST_CHECKS, {
    error: `a machine has at most ${MOST_CHECKS} checks`,
    abort: true,
  });

export type WrittenCheck = z.output<typeof check>;
