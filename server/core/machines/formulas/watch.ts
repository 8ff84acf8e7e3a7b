import type { Condition, Explanation, Finding } from "../../alarms/alarm";
import { impossibility, type Channel } from "../channels";
import { declaredAndStandard } from "../declared-channels";
import type { Readings, Watch } from "../kind";
import type { Machine } from "../kinds";
import { EMPTY_LIMITS_VIEW } from "../limits-view";
import { messageOf, verbatim } from "../../../shared/messages/catalogue";
import type { Message } from "../../../shared/messages/message";
import type { Lookup } from "./compile";
import { channelsIn, formulasOf, sentFor, type Check, type Limit } from "./formulas";
import { limitSeries } from "./limit-series";
import { lookupIn } from "./lookup";

/** A limit, and where it stands at this instant. */
interface Placed {
  limit: Limit;
  at: number;
}

/** A check that is blind to no channel has a limit with no value. */
type Verdict = { check: Check } & ({ finding: Finding } | { blindTo: string | undefined });

/** A machine's `checks`, each a rule of its own name. */
export function watchChecks(machine: Machine): Watch | undefined {
  const { checks, derived } = formulasOf(machine);
  if (checks.length === 0) return undefined;
  const channels = declaredAndStandard(machine);
  const needs = [...new Set(checks.flatMap(channelsIn).flatMap((name) => sentFor(machine, name)))];
  const limits = checks.flatMap((check) =>
    check.limits.map((limit) => {
      const [{ rule, channel }, { side, priority }] = [check, limit];
      return { rule, channel, side, priority, series: limitSeries(check, limit) };
    }),
  );

  /** A derived channel is no fresher than what it is made from. */
  const freshIn =
    (readings: Readings) =>
    (name: string): number | undefined =>
      derived.get(name)?.sources.some((source) => readings.fresh(source) === undefined)
        ? undefined
        : readings.fresh(name);

  function judge(check: Check, lookup: Lookup): Verdict {
    const { rule, channel, gate } = check;
    const applies = gate ? gate.holds(lookup) : true;
    if (applies === false) return { check, finding: { rule, condition: null } };
    const value = lookup(channel);
    const placed = check.limits.map((limit) => ({ limit, at: limit.evaluate(lookup) }));
    if (applies === undefined || Number.isNaN(value) || placed.some(({ at }) => !Number.isFinite(at))) {
      return { check, blindTo: channelsIn(check).find((name) => Number.isNaN(lookup(name))) };
    }
    const explain = (passed: Placed): Explanation =>
      explanationOf(check, passed, derived.get(channel)?.uses ?? [], channels, lookup);
    return { check, finding: { rule, condition: conditionOf(value, placed, machine.alarms.deadband, explain) } };
  }

  function whyBlind(name: string | undefined, readings: Readings): Message {
    if (name === undefined) return messageOf("check.no-value", {});
    const silent = sentFor(machine, name).find((sent) => channels.has(sent) && readings.fresh(sent) === undefined);
    const { label = name } = channels.get(silent ?? name) ?? {};
    return messageOf(silent ? "check.not-arriving" : "check.no-value", { label });
  }

  return {
    needs: () => needs,

    assess(readings) {
      const lookup = lookupIn(freshIn(readings));
      const verdicts = checks.map((check) => judge(check, lookup));
      return {
        isBlind: verdicts.some((verdict) => "blindTo" in verdict),
        findings: verdicts.flatMap((verdict) => ("finding" in verdict ? verdict.finding : [])),
        computed: () => limitsInForce(checks, lookup),
        limitsView: () => ({
          ...EMPTY_LIMITS_VIEW,
          limits,
          blind: verdicts.flatMap((verdict) =>
            "blindTo" in verdict ? { rule: verdict.check.rule, why: whyBlind(verdict.blindTo, readings) } : [],
          ),
        }),
      };
    },
  };
}

/** By series. */
function limitsInForce(checks: Check[], lookup: Lookup): Record<string, number> {
  const values = checks
    .filter(({ gate }) => !gate || gate.holds(lookup))
    .flatMap((check) => check.limits.map((limit) => [limitSeries(check, limit), limit.evaluate(lookup)] as const));
  return Object.fromEntries(values.filter(([series, value]) => impossibility(series, value) === undefined));
}

function conditionOf(
  value: number,
  placed: Placed[],
  deadband: number,
  explain: (passed: Placed) => Explanation,
): Condition | null {
  const worstPassed = (slack: number): Placed | undefined =>
    placed.find(({ limit, at }) => (limit.side === "above" ? at - value : value - at) < slack * Math.abs(at));
  const held = worstPassed(deadband);
  if (!held) return null;
  const passed = worstPassed(0);
  return {
    priority: passed?.limit.priority ?? null,
    heldPriority: held.limit.priority,
    explain: () => explain(passed ?? held),
  };
}

function explanationOf(
  { channel, limits, advice }: Check,
  { limit, at }: Placed,
  madeFrom: string[],
  channels: ReadonlyMap<string, Channel>,
  lookup: Lookup,
): Explanation {
  const reading = (name: string): { label: string; value: number; unit: string } => {
    const { label = name, unit = "" } = channels.get(name) ?? {};
    return { label, value: lookup(name), unit };
  };
  const causes = [...new Set([...madeFrom, ...limit.uses])].filter((name) => !Number.isNaN(lookup(name)));
  const { side } = limit;
  // The mildest limit on this side is the one to get back within.
  const clear = (limits.findLast((other) => other.side === side) ?? limit).evaluate(lookup);
  return {
    message: messageOf("check", { reading: reading(channel), side, limit: at, causes: causes.map(reading) }),
    advice:
      advice === undefined ? messageOf("check.advice", { ...reading(channel), side, value: clear }) : verbatim(advice),
  };
}
