import { torqueCompression } from "../../physics/drill/beam";
import { fromHertz, toRpm, type Metres } from "../../physics/si";
import {
  COUNTED_RODS_CHANNEL,
  criticalSpeedChannel,
  JUDGED_DEPTH_SERIES,
  MOST_RODS,
  STICK_SLIP_CHANNEL,
} from "../channels";
import {
  blind,
  inPassing,
  type Assessment,
  type Inputs,
  type Readings,
  type RuleFinding,
  type Watch,
  type WatchTools,
} from "../kind";
import { KIND_RULES } from "../../../shared/rule-names";
import { hazardsAt } from "../stability";
import { SurfaceSlot } from "../surface-slot";
import { allBuilt } from "../surfaces";
import { LivePlan } from "./live-plan";
import { LoadedString } from "./loaded-string";
import { limitsViewOf } from "./limits-view";
import { rodsInPlan } from "./plan";
import {
  bucklingRule,
  criticalSpeedRule,
  hammerRule,
  isTurning,
  parametricRule,
  stickSlipRule,
  type OperatingPoint,
} from "./rules";
import type { Drill } from "./schema";
import { DrillSignals } from "./signals";
import type { StickSlip } from "./stick-slip-meter";
import { rodStringOf, shallowestOf, type RodString } from "./string-model";

const NEEDS = ["speed", "feed"];
/** Off bottom the bit is not held, so the model does not apply. */
const OFF_BOTTOM: RuleFinding[] = (KIND_RULES.drill ?? []).map((rule) => ({ rule, condition: null }));

export function drillInputs({ maxSpeed, maxFeed, string }: Drill): Inputs {
  const fastest = 3 * toRpm(maxSpeed);
  return {
    speed: { validRange: [-fastest, fastest] },
    // Too much feed raises an alarm of its own, so only hold-back needs a bound.
    feed: { validRange: [-10 * maxFeed, Infinity] },
    rods: { standIn: string.rods },
  };
}

export function watchDrill(drill: Drill, { surfaces, notify }: WatchTools): Watch {
  const signals = new DrillSignals(drill, notify);
  const { bit } = signals;
  const plan = new LivePlan(drill, bit);
  /** The present string first. With a deck, those of the hole plan follow, since advice is taken from it. */
  const slot = new SurfaceSlot<RodString[]>();
  const nextSlot = new SurfaceSlot<RodString>();

  function prepare(readings: Readings): Promise<void> | undefined {
    const { rods } = bit.rodCount(readings);
    const position = bit.positionOn(rods, readings, bit.isOnBottom(readings, signals.feed(readings)));
    const isTall = position !== undefined && position.depth < shallowestOf(drill.string, rods, false);
    const holeDepth = position && plan.holeDepthOn(rods);
    const building = slot.fill([rods, isTall, holeDepth, position && bit.stickUp], () => {
      const planned = position ? rodsInPlan(drill, plan.orderOn(rods)) : [];
      return allBuilt([
        rodStringOf(drill, rods, surfaces, isTall),
        ...planned.map((each) => rodStringOf(drill, each, surfaces)),
      ]);
    });
    // Nothing waits for the next rod's surface.
    if (rods < MOST_RODS && !drill.string.singlePass)
      void nextSlot.fill([rods + 1], () => rodStringOf(drill, rods + 1, surfaces));
    return building;
  }

  function loaded(string: RodString, depth: Metres, readings: Readings): LoadedString {
    const sentRate = readings.last("hammerRate");
    const hammerRate = sentRate === undefined ? drill.string.hammerRate : fromHertz(sentRate);
    return new LoadedString(drill, {
      string,
      depth,
      pulsation: drill.string.pulsation,
      torqueLoad: torqueCompression(string.rigidity, signals.torque(readings)),
      hammerRate: hammerRate !== undefined && hammerRate > 0 ? hammerRate : undefined,
      measured: readings.fresh("feed") === undefined ? undefined : signals.pulses.measured,
    });
  }

  function assess(readings: Readings): Assessment {
    const strings = slot.held ?? [];
    const [present] = strings;
    if (!present) return blind(slot.whyEmpty);
    const feed = signals.feed(readings);
    const isOnBottom = bit.isOnBottom(readings, feed);
    const position = bit.positionOn(present.rods, readings, isOnBottom);
    const string = loaded(present, position?.depth ?? 0, readings);
    const workingFeed = bit.working.setting?.load;
    const livePlan = (): ReturnType<LivePlan["on"]> | undefined =>
      position && position.doubt === undefined ? plan.on(present.rods, strings) : undefined;
    const point: OperatingPoint = {
      string,
      rpm: Math.abs(readings.last("speed") ?? 0),
      load: isOnBottom ? feed : (workingFeed ?? feed),
      work: { workingFeed, plan: livePlan },
    };
    const knowsFeed = readings.fresh("feed") !== undefined;
    const knowsSpeed = readings.fresh("speed") !== undefined;
    const stickSlip = knowsSpeed ? signals.stickSlipMeter(readings)?.reading : undefined;
    const activity = bit.activity(readings, feed);

    // A feed that has stopped arriving cannot show that the bit has come off.
    const findings = isOnBottom || !knowsFeed ? findingsOn(point, knowsSpeed, knowsFeed, stickSlip) : OFF_BOTTOM;
    const isPassing = bit.isUnloading || (bit.isLoading && isBoundForClear(point));
    // The hole plan itself sends the driller across zones.
    const isCrossing = position !== undefined && signals.speedRamp.way !== undefined;

    return {
      activity,
      holes: bit.hole.gauge.last && bit.hole.count,
      findings:
        isPassing || isCrossing
          ? findings.map((found) => (isPassing || found.zone ? inPassing(found) : found))
          : findings,
      computed() {
        const values: Record<string, number> = stickSlip ? { [STICK_SLIP_CHANNEL]: stickSlip.index } : {};
        if (!knowsFeed) return values;
        values[COUNTED_RODS_CHANNEL] = present.rods;
        if (position) values[JUDGED_DEPTH_SERIES] = position.depth;
        for (const zone of string.criticalZonesAt(point)) values[criticalSpeedChannel(zone.mode)] ??= zone.criticalRpm;
        return values;
      },
      limitsView() {
        const next = nextSlot.held?.rods === present.rods + 1 ? nextSlot.held : undefined;
        const longer = next && loaded(next, string.conditions.depth + drill.string.rod.length, readings);
        const planOrder = plan.orderOn(present.rods);
        return limitsViewOf({ point, activity, isOnBottom, position, planOrder, longer, signals, readings });
      },
    };
  }

  return {
    needs: () => NEEDS,
    observe: (sample, readings) => signals.observe(sample, readings, slot.held?.[0]?.shaft),
    activity: (readings) => bit.activity(readings, signals.feed(readings)),
    prepare,
    assess,
  };
}

/** The feed is short of the working one, which is clear. On its way there it may bring a critical speed down past this one. */
function isBoundForClear({ string, rpm, load, work }: OperatingPoint): boolean {
  const working = work?.workingFeed ?? -Infinity;
  return load < working && hazardsAt(string, { rpm, load: working }).length === 0;
}

function findingsOn(
  point: OperatingPoint,
  knowsSpeed: boolean,
  knowsFeed: boolean,
  stickSlip: StickSlip | undefined,
): RuleFinding[] {
  const isStopped = knowsSpeed && !isTurning(point);
  const findings = knowsFeed ? [bucklingRule(point)] : [];
  if (isStopped || (knowsSpeed && knowsFeed))
    findings.push(criticalSpeedRule(point), parametricRule(point), hammerRule(point));
  if (stickSlip) findings.push(stickSlipRule(point, stickSlip));
  else if (isStopped) findings.push({ rule: "stick-slip", condition: null });
  return findings;
}
