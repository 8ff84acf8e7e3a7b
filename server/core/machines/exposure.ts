import { z } from "zod";
import { PRIORITIES, type Priority } from "../alarms/alarm";
import { NO_DATA } from "../../shared/alarm-standing";
import type { Fault } from "./formulas/formulas";
import { between } from "./quantities";
import { BUILT_IN_RULES, KIND_RULES } from "../../shared/rule-names";
import { MOST_FAULTS } from "./most-faults";
import { suggest } from "./suggest";

const allowedTime = between("duration", "1 s", "100000 h");

/** A machine file's `exposure`: by rule, the time in each of its zones that uses a tool up. */
export const exposureKey = z.record(
  z.string(),
  z.strictObject({ medium: allowedTime.prefault("100 h"), high: allowedTime.prefault("10 h") }),
);

/** In seconds, by rule. */
export type TimeInZones = Partial<Record<string, Partial<Record<Priority, number>>>>;

const USUAL = exposureKey.valueType.parse({});

interface Exposed {
  kind: string;
  exposure: z.output<typeof exposureKey>;
}

/** The rules that count towards this machine's damage sum. With none, it has no tool to keep account of. */
export function countedRules({ kind, exposure }: Exposed): string[] {
  return [...new Set([...(KIND_RULES[kind] ?? []), ...Object.keys(exposure)])];
}

export function exposureFaults({ exposure, checks }: Exposed & { checks: object }): Fault[] {
  const rules = [...BUILT_IN_RULES.filter((rule) => rule !== NO_DATA), ...Object.keys(checks)];
  return Object.keys(exposure)
    .filter((rule) => !rules.includes(rule))
    .slice(0, MOST_FAULTS + 1)
    .map((rule) => ({ path: ["exposure", rule], message: `there is no such rule; ${suggest(rule, rules)}` }));
}

export interface ZoneExposure {
  rule: string;
  priority: Priority;
  seconds: number;
  allowedSeconds: number;
}

/** The zones that a tool has been in, the most damaging first. */
export function exposureIn(machine: Exposed, times: TimeInZones): ZoneExposure[] {
  const allowed = new Map(Object.entries(machine.exposure));
  const spent = new Map(Object.entries(times));
  return countedRules(machine)
    .flatMap((rule) =>
      PRIORITIES.map((priority) => ({
        rule,
        priority,
        seconds: spent.get(rule)?.[priority] ?? 0,
        allowedSeconds: (allowed.get(rule) ?? USUAL)[priority],
      })),
    )
    .filter(({ seconds }) => seconds > 0)
    .sort((a, b) => damageOf([b]) - damageOf([a]));
}

/** Damage adds up linearly, and the allowance is used up at 1. */
export function damageOf(zones: ZoneExposure[]): number {
  return zones.reduce((sum, { seconds, allowedSeconds }) => sum + seconds / allowedSeconds, 0);
}
