import { messageOf } from "../../../shared/messages/catalogue";
import type { Priority } from "../../alarms/alarm";
import { frequencyOf } from "../../physics/drill/surface";
import { fromRpm, type Newtons, type RadiansPerSecond } from "../../physics/si";
import type { CriticalZone, ParametricZone, Zone } from "../limits-view";
import { isOff } from "../rules/schema";
import type { Hazard, Setting, Stability } from "../stability";
import { isAtRest } from "../zones";
import type { Conditions } from "./conditions";
import { criticalZones, feedPriority, reachOf } from "./limits";
import { pumpedName, Pumping, type Amplitude, type Resonance } from "./pumping";
import { endOfRod } from "./rods";
import type { Drill } from "./schema";
import type { StringBending, StringMode } from "./string-bending";

/** A rig's limits on one string and at one depth, at any speed and feed. */
export class LoadedString implements Stability {
  readonly maxSpeed: RadiansPerSecond;
  readonly rods: number;
  readonly bending: StringBending;
  private readonly pumping: Pumping;
  private readonly mayBow: boolean;
  /** Several rules ask about the same feed in turn. */
  private modes: StringMode[] = [];
  private modesFeed: Newtons = NaN;
  private atEndOfRod: StringBending | undefined;

  constructor(
    readonly drill: Drill,
    readonly conditions: Conditions,
  ) {
    const { allowBowed, deck } = drill.string;
    this.maxSpeed = drill.maxSpeed;
    this.rods = conditions.string.rods;
    this.bending = conditions.string.bendingAt(conditions.depth);
    this.pumping = new Pumping(drill, conditions);
    this.mayBow = (allowBowed && deck === undefined) || isOff(drill, "buckling");
  }

  /** The feed that bows it, or with a deck the span above that, under the present torque. */
  get bucklingFeed(): Newtons {
    return this.bending.bucklingFeed - this.conditions.torqueLoad;
  }

  /** The feed from which it lies on the wall. Infinite with no deck. */
  get wallFeed(): Newtons {
    return (this.bending.decked?.wallFeed ?? Infinity) - this.conditions.torqueLoad;
  }

  /** Takes up conditions that have been changed in place, as a live rig's are. Its string stays the same. */
  refresh(): void {
    this.bending.moveTo?.(this.conditions.depth);
    this.modesFeed = NaN;
  }

  /** Those that are judged, lowest first. The list is written over for another feed. */
  modesAt(feed: Newtons): StringMode[] {
    if (this.modesFeed !== feed) {
      this.modes = this.bending.modesAt(feed + this.conditions.torqueLoad);
      this.modesFeed = feed;
    }
    return this.modes;
  }

  /** Null for a mode that has buckled. */
  frequenciesAt(feed: Newtons): (RadiansPerSecond | null)[] {
    return this.modesAt(feed).map(({ frequency }) => frequency);
  }

  isOnWall(feed: Newtons): boolean {
    return feed >= this.wallFeed;
  }

  /** A rule that is off has none. */
  zonesAt(setting: Setting): Zone[] {
    const critical = isOff(this.drill, "critical-speed") ? [] : this.criticalZonesAt(setting);
    return [...critical, ...this.parametricZonesAt(setting)];
  }

  criticalZonesAt({ rpm, load: feed }: Setting): CriticalZone[] {
    return criticalZones(this.modesAt(feed), reachOf(this.drill, fromRpm(rpm)));
  }

  /** With a `slack`, at least those that then hold the setting's speed, which is all that a row is held against. */
  parametricZonesAt(setting: Setting, slack?: number): readonly ParametricZone[] {
    return this.pumping.zones(this.modesAt(setting.load), setting, slack);
  }

  resonancesAt(setting: Setting, slack: number): readonly Resonance[] {
    return this.pumping.resonances(this.modesAt(setting.load), setting, slack);
  }

  bucklingAt(feed: Newtons, slack: number): Priority | null {
    return this.mayBow ? null : feedPriority(feed, this.bucklingFeed, slack);
  }

  /** A hammer no faster than the first bending mode shakes the string in place of the rock. */
  isHammerSlow(feed: Newtons, slack: number): boolean {
    const { hammerRate } = this.conditions;
    if (hammerRate === undefined || isOff(this.drill, "hammer")) return false;
    return hammerRate <= this.slowestBendingAt(feed) * (1 + slack);
  }

  loadHazardsAt(setting: Setting, slack: number): Hazard[] {
    const hazards: Hazard[] = [];
    const buckling = this.bucklingAt(setting.load, slack);
    if (buckling) hazards.push({ rule: "buckling", name: messageOf("zone.buckling"), priority: buckling });
    if (isAtRest(setting.rpm, this.maxSpeed)) return hazards;
    for (const { source, priority, ...mode } of this.resonancesAt(setting, slack)) {
      hazards.push({ rule: "parametric", name: pumpedName(source, mode), priority });
    }
    if (this.isHammerSlow(setting.load, slack))
      hazards.push({ rule: "hammer", name: messageOf("zone.slow-hammer"), priority: "medium" });
    return hazards;
  }

  amplitudeAt(frequency: RadiansPerSecond, feed: Newtons): Amplitude {
    return this.pumping.amplitudeAt(frequency, feed);
  }

  /**
   * 0 where there is none. The deck parts a short string into two stiff spans for a while, as it does in every hole.
   * So a hammer is held against the string as it stands at the end of the rod.
   */
  slowestBendingAt(feed: Newtons): RadiansPerSecond {
    const { string, torqueLoad } = this.conditions;
    if (!this.bending.decked) return this.modesAt(feed)[0]?.frequency ?? 0;
    const { decked } = (this.atEndOfRod ??= string.bendingAt(endOfRod(this.drill.string, this.rods)));
    const first =
      decked && feed + torqueLoad < decked.wallFeed ? decked.whole.modesAt(feed + torqueLoad)[0] : undefined;
    return (first && frequencyOf(first)) ?? 0;
  }
}
