import { PRIORITIES, type Priority } from "../../core/alarms/alarm";
import { exposureKey, type TimeInZones } from "../../core/machines/exposure";
import { kindOf, type Machine } from "../../core/machines/kinds";

const USUAL = exposureKey.valueType.parse({});

/** The rules that count towards this machine's damage sum. With none, it has no tool to keep account of. */
export function countedRules(machine: Machine): string[] {
  return [...new Set([...kindOf(machine).rules, ...Object.keys(machine.exposure)])];
}

export interface ZoneExposure {
  rule: string;
  priority: Priority;
  seconds: number;
  allowedSeconds: number;
}

/** The zones that a tool has been in, the most damaging first. */
export function exposureIn(machine: Machine, times: TimeInZones): ZoneExposure[] {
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
