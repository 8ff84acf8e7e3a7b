import { z } from "zod";
import { NO_DATA } from "../../shared/alarm-standing";
import { RESERVED_RULES } from "../../shared/rule-names";
import type { Priority } from "../alarms/alarm";
import type { Fault } from "./formulas/formulas";
import { MOST_FAULTS } from "./most-faults";
import { between } from "./quantities";
import { suggest } from "./suggest";

const allowedTime = between("duration", "1 s", "100000 h");

/** A machine file's `exposure`: by rule, the time in each of its zones that uses a tool up. */
export const exposureKey = z.record(
  z.string(),
  z.strictObject({ medium: allowedTime.prefault("100 h"), high: allowedTime.prefault("10 h") }),
);

/** In seconds, by rule. */
export type TimeInZones = Partial<Record<string, Partial<Record<Priority, number>>>>;

interface Exposed {
  exposure: z.output<typeof exposureKey>;
}

export function exposureFaults({ exposure, checks }: Exposed & { checks: object }, own: readonly string[]): Fault[] {
  const rules = [...new Set([...RESERVED_RULES, ...own, ...Object.keys(checks)])].filter((rule) => rule !== NO_DATA);
  return Object.keys(exposure)
    .filter((rule) => !rules.includes(rule))
    .slice(0, MOST_FAULTS + 1)
    .map((rule) => ({ path: ["exposure", rule], message: `there is no such rule; ${suggest(rule, rules)}` }));
}
