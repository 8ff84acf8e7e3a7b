import type { Activity } from "../../../shared/activity";
import { torqueCompression } from "../../physics/drill/beam";
import { fromHertz, fromRpm, toRpm, type Metres, type Newtons } from "../../physics/si";
import {
  COUNTED_RODS_CHANNEL,
  criticalSpeedChannel,
  JUDGED_DEPTH_SERIES,
  MOST_RODS,
  STICK_SLIP_CHANNEL,
} from "../channels";
import type { Rule } from "../finding";
import type { Inputs } from "../kind";
import type { LimitsView } from "../limits-view";
import type { Reading, Readings } from "../readings";
import { hazardsAt } from "../stability";
import type { SurfaceSlot } from "../surface-slot";
import { allBuilt } from "../surfaces";
import type { ModelWatch, Recorder, WatchTools } from "../watch";
import type { Bit } from "./bit";
import { hasZone, reachOf } from "./limits";
import { limitsViewOf } from "./limits-view";
import { LivePlan } from "./live-plan";
import type { LoadedString } from "./loaded-string";
import { rodsInPlan, type HolePlan } from "./plan";
import type { Work } from "./recommendations";
import { rodDepthsOf } from "./rod-depths";
import type { RodString } from "./rod-string";
import { drillRules, type OperatingPoint, type Situation } from "./rules";
import type { Drill } from "./schema";
import { DrillSignals } from "./signals";
import type { StickSlip } from "./stick-slip-meter";
import { loadedAt, rodStringOf } from "./string-model";

const NEEDS = ["speed", "feed"];

export function drillInputs({ maxSpeed, maxFeed, string }: Drill): Inputs {
  const fastest = 3 * toRpm(maxSpeed);
  return {
    speed: { validRange: [-fastest, fastest] },
    // Too much feed raises an alarm of its own, so only hold-back needs a bound.
    feed: { validRange: [-10 * maxFeed, Infinity] },
    rods: { standIn: string.rods },
  };
}

export const watchDrill = (drill: Drill, tools: WatchTools): ModelWatch => new DrillWatch(drill, tools);

class DrillWatch implements ModelWatch, Situation, Work {
  readonly rules: Rule[];
  point: OperatingPoint | undefined;
  private readonly readings: Readings;
  private readonly sent: Record<"speed" | "feed" | "hammerRate", Reading>;
  private readonly signals: DrillSignals;
  private readonly bit: Bit;
  private readonly livePlan: LivePlan;
  /** The present string first. With a deck, those of the hole plan follow, since advice is taken from it. */
  private readonly strings: SurfaceSlot<RodString[]>;
  private readonly nextString: SurfaceSlot<RodString>;
  /** What those were asked for. */
  private readonly wanted = { rods: 0, isTall: false, holeDepth: NaN, stickUp: NaN };

  constructor(
    private readonly drill: Drill,
    { readings, surfaceSlot, notify }: WatchTools,
  ) {
    this.readings = readings;
    this.sent = { speed: readings.of("speed"), feed: readings.of("feed"), hammerRate: readings.of("hammerRate") };
    this.signals = new DrillSignals(drill, readings, notify);
    this.bit = this.signals.bit;
    this.livePlan = new LivePlan(drill, this.bit);
    this.strings = surfaceSlot("live");
    this.nextString = surfaceSlot("ahead");
    this.rules = drillRules(this, drill.alarms.deadband);
  }

  get isBlind(): boolean {
    return this.point === undefined;
  }

  get activity(): Activity | undefined {
    return this.bit.activity;
  }

  get holes(): number | undefined {
    return this.bit.hole.gauge.last && this.bit.hole.count;
  }

  get knowsSpeed(): boolean {
    return this.sent.speed.isFresh;
  }

  get knowsFeed(): boolean {
    return this.sent.feed.isFresh;
  }

  /** A feed that has stopped arriving cannot show that the bit has come off. */
  get isOffBottom(): boolean {
    return !this.bit.isOnBottom && this.knowsFeed;
  }

  get isPassing(): boolean {
    return this.bit.isUnloading || (this.bit.isLoading && this.isBoundForClear());
  }

  get isCrossing(): boolean {
    return this.bit.position !== undefined && this.signals.speedRamp.way !== undefined;
  }

  get stickSlip(): StickSlip | undefined {
    return this.knowsSpeed ? this.signals.stickSlipMeter?.reading : undefined;
  }

  get workingFeed(): Newtons | undefined {
    return this.bit.working.setting?.load;
  }

  plan(): HolePlan | undefined {
    const { point, bit } = this;
    if (!point || !bit.position || bit.position.caveat) return undefined;
    return this.livePlan.on(point.string.rods, this.strings.held ?? []);
  }

  needs(): readonly string[] {
    return NEEDS;
  }

  observe(): void {
    this.signals.observe(this.strings.held?.[0]?.shaft);
  }

  review(): void {
    this.signals.review();
  }

  prepare(): void {
    const { wanted } = this;
    const { rods, position } = this.bit;
    const isTall = position !== undefined && position.depth < this.bit.depths.shallowest;
    const holeDepth = position ? this.livePlan.holeDepthOn(rods) : 0;
    const stickUp = position ? this.bit.stickUp : 0;
    const isOtherRod = rods !== wanted.rods;
    if (!isOtherRod && isTall === wanted.isTall && holeDepth === wanted.holeDepth && stickUp === wanted.stickUp) return;
    Object.assign(wanted, { rods, isTall, holeDepth, stickUp });
    this.askForStrings(rods, isTall, isOtherRod);
  }

  assess(): void {
    const { bit, signals } = this;
    const present = this.strings.held?.[0];
    if (present !== this.point?.string.conditions.string)
      this.point = present && { string: loadedAt(this.drill, present), rpm: NaN, load: NaN, work: this };
    const { point } = this;
    if (!point) return;
    // The last string is shown while the next is built.
    if (point.string.rods !== bit.rods)
      bit.position?.place(bit, rodDepthsOf(this.drill.string, point.string.rods, bit.stickUp));
    this.load(point.string, bit.position ? bit.position.depth : 0);
    point.rpm = signals.now.rpm;
    point.load = (bit.isOnBottom ? signals.now : (bit.working.setting ?? signals.now)).load;
  }

  record(recorder: Recorder): void {
    const { point, stickSlip } = this;
    if (!point) return;
    if (stickSlip) recorder.set(STICK_SLIP_CHANNEL, stickSlip.index);
    if (!this.knowsFeed) return;
    recorder.set(COUNTED_RODS_CHANNEL, point.string.rods);
    if (this.bit.position) recorder.set(JUDGED_DEPTH_SERIES, this.bit.position.depth);
    const reach = reachOf(this.drill, fromRpm(point.rpm));
    let isLowest = true;
    for (const mode of point.string.modesAt(point.load)) {
      if (!hasZone(mode, reach, isLowest)) continue;
      isLowest = false;
      recorder.set(criticalSpeedChannel(mode.number), toRpm(Math.sqrt(mode.squared)));
    }
  }

  limitsView(hasOutlook = true): Partial<LimitsView> {
    const { drill, point, signals, readings } = this;
    if (!point) return { notices: [this.strings.whyEmpty] };
    const { activity, isOnBottom, position } = this.bit;
    const { rods, conditions } = point.string;
    const next = this.nextString.held;
    const longer = next?.rods === rods + 1 ? loadedAt(drill, next) : undefined;
    if (longer) this.load(longer, conditions.depth + drill.string.rod.length);
    const planOrder = this.livePlan.orderOn(rods);
    return limitsViewOf({ point, activity, isOnBottom, position, planOrder, longer, signals, readings }, hasOutlook);
  }

  private askForStrings(rods: number, isTall: boolean, isOtherRod: boolean): void {
    const { drill } = this;
    const planned = this.bit.position ? rodsInPlan(drill, this.livePlan.orderOn(rods)) : [];
    this.strings.fill((surfaces) =>
      allBuilt([
        rodStringOf(drill, rods, surfaces, isTall),
        ...planned.map((each) => rodStringOf(drill, each, surfaces)),
      ]),
    );
    if (isOtherRod && rods < MOST_RODS && !drill.string.singlePass)
      this.nextString.fill((surfaces) => rodStringOf(drill, rods + 1, surfaces));
  }

  /** Puts a string under the rig's present torque, hammer and pulsation. */
  private load(string: LoadedString, depth: Metres): void {
    const { conditions } = string;
    const sentRate = this.sent.hammerRate;
    const hammerRate = sentRate.isKnown ? fromHertz(sentRate.value) : this.drill.string.hammerRate;
    conditions.depth = depth;
    conditions.torqueLoad = torqueCompression(conditions.string.rigidity, this.signals.torque);
    conditions.hammerRate = hammerRate !== undefined && hammerRate > 0 ? hammerRate : undefined;
    conditions.measured = this.knowsFeed ? this.signals.pulses.measured : undefined;
    string.refresh();
  }

  /** The feed is short of the working one, which is clear. On its way there it may bring a critical speed down past this one. */
  private isBoundForClear(): boolean {
    const { point, workingFeed = -Infinity } = this;
    if (!point || point.load >= workingFeed) return false;
    return hazardsAt(point.string, { rpm: point.rpm, load: workingFeed }).length === 0;
  }
}
