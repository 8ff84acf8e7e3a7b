import { messageOf, verbatim } from "../../../shared/messages/catalogue";
import type { Message } from "../../../shared/messages/message";
import type { Explanation, Priority } from "../../alarms/alarm";
import { impossibility, type Channel } from "../channels";
import { declaredAndStandard } from "../declared-channels";
import { knownCause, type Finding, type Rule } from "../finding";
import type { Machine } from "../kinds";
import type { LimitsView } from "../limits-view";
import type { Readings } from "../readings";
import type { Recorder, Watch } from "../watch";
import type { Lookup } from "./compile";
import { channelsIn, formulasOf, sentFor, type Check, type Limit } from "./formulas";
import { limitSeries } from "./limit-series";
import { lookupIn } from "./lookup";

/** A limit, and where it stands at this instant. */
interface Placed {
  limit: Limit;
  priority: Priority;
  series: string;
  at: number;
}

/** A machine's `checks`, each a rule of its own name. */
export function watchChecks(machine: Machine, readings: Readings): Watch | undefined {
  return formulasOf(machine).checks.length === 0 ? undefined : new ChecksWatch(machine, readings);
}

class ChecksWatch implements Watch {
  readonly rules: CheckRule[];
  private readonly needed: string[];
  private readonly channels: ReadonlyMap<string, Channel>;
  private readonly lookup: Lookup;

  constructor(
    private readonly machine: Machine,
    private readonly readings: Readings,
  ) {
    const { checks, derived } = formulasOf(machine);
    const isStale = (source: string): boolean => readings.fresh(source) === undefined;
    // A derived channel is no fresher than what it is made from.
    this.lookup = lookupIn((name) => (derived.get(name)?.sources.some(isStale) ? undefined : readings.fresh(name)));
    this.channels = declaredAndStandard(machine);
    this.needed = [...new Set(checks.flatMap(channelsIn).flatMap((name) => sentFor(machine, name)))];
    this.rules = checks.map((check) => new CheckRule(check, machine, this.channels, this.lookup));
  }

  get isBlind(): boolean {
    return this.rules.some(({ isBlind }) => isBlind);
  }

  needs(): readonly string[] {
    return this.needed;
  }

  record(recorder: Recorder): void {
    for (const { applies, placed } of this.rules) {
      for (const { series, at } of applies ? placed : [])
        if (impossibility(series, at) === undefined) recorder.set(series, at);
    }
  }

  limitsView(): Partial<LimitsView> {
    return {
      limits: this.rules.flatMap(({ check: { rule, channel }, placed }) =>
        placed.map(({ limit: { side }, priority, series }) => ({ rule, channel, side, priority, series })),
      ),
      blind: this.rules.flatMap(({ check, isBlind }) =>
        isBlind ? { rule: check.rule, why: this.whyBlind(check) } : [],
      ),
    };
  }

  /** A check that is blind to no channel has a limit with no value. */
  private whyBlind(check: Check): Message {
    const { machine, channels, readings } = this;
    const name = channelsIn(check).find((each) => Number.isNaN(this.lookup(each)));
    if (name === undefined) return messageOf("check.no-value", {});
    const silent = sentFor(machine, name).find((sent) => channels.has(sent) && readings.fresh(sent) === undefined);
    const { label = name } = channels.get(silent ?? name) ?? {};
    return messageOf(silent ? "check.not-arriving" : "check.no-value", { label });
  }
}

class CheckRule implements Rule {
  readonly name: string;
  readonly placed: Placed[];
  /** Undefined where a missing channel leaves it open. */
  applies: boolean | undefined;
  isBlind = false;
  private value = NaN;
  private passed: Placed | undefined;

  constructor(
    readonly check: Check,
    private readonly machine: Machine,
    private readonly channels: ReadonlyMap<string, Channel>,
    private readonly lookup: Lookup,
  ) {
    this.name = check.rule;
    this.placed = check.limits.map((limit) => ({
      limit,
      priority: limit.priority,
      series: limitSeries(check, limit),
      at: NaN,
    }));
  }

  judge(finding: Finding): void {
    const { check, lookup } = this;
    this.applies = check.gate ? check.gate.holds(lookup) : true;
    this.isBlind = false;
    if (this.applies === false) return finding.setClear();
    this.value = lookup(check.channel);
    this.isBlind = this.applies === undefined || Number.isNaN(this.value);
    for (const placed of this.placed) {
      placed.at = placed.limit.evaluate(lookup);
      if (!Number.isFinite(placed.at)) this.isBlind = true;
    }
    if (!this.isBlind)
      this.passed = finding.setByCause(this.worstPassed(0), this.worstPassed(this.machine.alarms.deadband));
  }

  explain(): Explanation {
    const { check, channels, lookup } = this;
    const madeFrom = formulasOf(this.machine).derived.get(check.channel)?.uses ?? [];
    return explanationOf(check, knownCause(this.passed), madeFrom, channels, lookup);
  }

  private worstPassed(slack: number): Placed | undefined {
    for (const placed of this.placed) {
      const { limit, at } = placed;
      if ((limit.side === "above" ? at - this.value : this.value - at) < slack * Math.abs(at)) return placed;
    }
    return undefined;
  }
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
