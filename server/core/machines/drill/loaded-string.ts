import type { Priority } from "../../alarms/alarm";
import { excitationDepth } from "../../physics/drill/parametric";
import type { FeedSpectrum } from "../../physics/drill/pulsation";
import { canReach, lowestReach, regionAt } from "../../physics/drill/regions";
import { frequencyOf } from "../../physics/drill/surface";
import { fromRpm, toRpm, type Metres, type Newtons, type RadiansPerSecond } from "../../physics/si";
import type { Place } from "../evidence/schema";
import type { CriticalZone, ParametricZone, Zone } from "../limits-view";
import type { Pulsation } from "../quantities";
import { isOff } from "../rules/schema";
import type { Hazard, Setting, Stability } from "../stability";
import { isAtRest } from "../zones";
import { messageOf } from "../../../shared/messages/catalogue";
import type { Message } from "../../../shared/messages/message";
import { criticalZones, feedPriority, PARAMETRIC_NEARNESS, prioritiesOf, reachOf } from "./limits";
import { endOfRod } from "./rods";
import type { Drill } from "./schema";
import type { StringBending, StringMode } from "./string-bending";
import type { RodString } from "./string-model";

/** What a string's limits depend on, besides speed and feed. */
export interface Conditions {
  string: RodString;
  /** The bit's. It makes no difference without a deck. */
  depth: Metres;
  /** The compression that the torque adds. */
  torqueLoad: Newtons;
  /** It serves wherever the feed signal cannot show a pulse. */
  pulsation: Pulsation;
  /** Absent with no hammer, or while it is not striking. */
  hammerRate?: RadiansPerSecond;
  /** What the feed signal shows, and the speed at which it showed that. */
  measured?: { spectrum: FeedSpectrum; speed: RadiansPerSecond };
}

export interface Amplitude {
  force: Newtons;
  isMeasured: boolean;
}

/** A pulse that does not follow the speed. */
interface SteadyPulse {
  source: "torsion" | "hammer" | "line";
  frequency: RadiansPerSecond;
}

export interface Resonance extends SteadyPulse, OpenRegion {}

/** The pulsing frequencies that pump a mode, or nearly do. */
interface OpenRegion {
  from: RadiansPerSecond;
  to: RadiansPerSecond;
  mode: number;
  place: Place | undefined;
  region: number;
  priority: Priority;
}

/** A measured line this near to a known source of pulsation is that source. */
const SAME_LINE = 0.05;
/** A region cannot make a zone of a pulse that is further from it than this, the deadband aside. */
const BEYOND_ANY_ZONE = 1.01 / (1 - PARAMETRIC_NEARNESS.medium);

export const pumpedName = (
  source: SteadyPulse["source"],
  { mode, place }: Pick<OpenRegion, "mode" | "place">,
): Message => messageOf("zone.parametric", { source, mode, place });

/** A rig's limits on one string and at one depth, at any speed and feed. */
export class LoadedString implements Stability {
  readonly maxSpeed: RadiansPerSecond;
  readonly rods: number;
  readonly bending: StringBending;
  /** The feed that bows it, or with a deck the span above that, under the present torque. */
  readonly bucklingFeed: Newtons;
  /** The feed from which it lies on the wall. Infinite with no deck. */
  readonly wallFeed: Newtons;
  /** Several rules ask about the same feed in turn. */
  private last: { feed: Newtons; modes: StringMode[] } | undefined;

  constructor(
    readonly drill: Drill,
    readonly conditions: Conditions,
  ) {
    const { string, depth, torqueLoad } = conditions;
    this.maxSpeed = drill.maxSpeed;
    this.rods = string.rods;
    this.bending = string.bendingAt(depth);
    this.bucklingFeed = this.bending.bucklingFeed - torqueLoad;
    this.wallFeed = (this.bending.decked?.wallFeed ?? Infinity) - torqueLoad;
  }

  /** Those that are judged, lowest first. */
  modesAt(feed: Newtons): StringMode[] {
    if (this.last?.feed !== feed) this.last = { feed, modes: this.bending.modesAt(feed + this.conditions.torqueLoad) };
    return this.last.modes;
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

  /** The speeds at which the bit, striking `order` times a turn, pumps a mode. */
  parametricZonesAt(setting: Setting): ParametricZone[] {
    return this.parametricZonesBetween(setting, 0, Infinity);
  }

  /** At least those of them that hold the setting's speed, which is all that a sample has to be held against. */
  parametricZonesAround(setting: Setting, slack: number): ParametricZone[] {
    const speed = fromRpm(setting.rpm);
    return this.parametricZonesBetween(setting, speed / (1 + slack), speed / (1 - slack));
  }

  /** The regions that hold torsion's, the hammer's or a measured pulse at this feed. */
  resonancesAt(feed: Newtons, slack: number): Resonance[] {
    const resonances: Resonance[] = [];
    for (const { source, frequency } of this.steadyPulses()) {
      const amplitudeAt = (): Amplitude => this.amplitudeAt(frequency, feed);
      const regions = this.regionsBetween(frequency / (1 + slack), frequency / (1 - slack), feed, amplitudeAt);
      for (const open of regions) {
        const isInside = frequency > open.from * (1 - slack) && frequency < open.to * (1 + slack);
        if (isInside) resonances.push({ source, frequency, ...open });
      }
    }
    return resonances;
  }

  bucklingAt(feed: Newtons, slack: number): { priority: Priority } | undefined {
    const { allowBowed, deck } = this.drill.string;
    const isAllowed = (allowBowed && deck === undefined) || isOff(this.drill, "buckling");
    const priority = isAllowed ? null : feedPriority(feed, this.bucklingFeed, slack);
    return priority ? { priority } : undefined;
  }

  /** A hammer no faster than the first bending mode shakes the string in place of the rock. */
  slowHammerAt(feed: Newtons, slack: number): { priority: Priority; frequency: RadiansPerSecond } | undefined {
    const { hammerRate } = this.conditions;
    if (hammerRate === undefined || isOff(this.drill, "hammer")) return undefined;
    const frequency = this.slowestBendingAt(feed) ?? 0;
    return hammerRate <= frequency * (1 + slack) ? { priority: "medium", frequency } : undefined;
  }

  loadHazardsAt({ rpm, load: feed }: Setting, slack: number): Hazard[] {
    const hazards: Hazard[] = [];
    const buckling = this.bucklingAt(feed, slack);
    if (buckling) hazards.push({ rule: "buckling", name: messageOf("zone.buckling"), ...buckling });
    if (isAtRest(rpm, this.maxSpeed)) return hazards;
    for (const { source, priority, ...mode } of this.resonancesAt(feed, slack)) {
      hazards.push({ rule: "parametric", name: pumpedName(source, mode), priority });
    }
    if (this.slowHammerAt(feed, slack))
      hazards.push({ rule: "hammer", name: messageOf("zone.slow-hammer"), priority: "medium" });
    return hazards;
  }

  amplitudeAt(frequency: RadiansPerSecond, feed: Newtons): Amplitude {
    const { measured } = this.conditions;
    if (!measured || !this.canMeasure(frequency)) return this.assumedAmplitude(feed);
    return { force: measured.spectrum.amplitudeNear(frequency), isMeasured: true };
  }

  /**
   * The bit's pulse, were it to strike at `frequency`: as strong as it is now, provided that the feed signal shows it
   * both now and then. Otherwise advice could lead to a speed whose zone appears only on arriving there.
   */
  bitAmplitude(order: number, frequency: RadiansPerSecond, feed: Newtons): Amplitude {
    const { measured } = this.conditions;
    if (!measured || !this.canMeasure(frequency)) return this.assumedAmplitude(feed);
    return this.amplitudeAt(order * measured.speed, feed);
  }

  /**
   * The deck parts a short string into two stiff spans for a while, as it does in every hole. So a hammer is held
   * against the string as it stands at the end of the rod.
   */
  private slowestBendingAt(feed: Newtons): RadiansPerSecond | null | undefined {
    const { string, torqueLoad } = this.conditions;
    if (!this.bending.decked) return this.modesAt(feed)[0]?.frequency;
    const atEnd = string.bendingAt(endOfRod(this.drill.string, this.rods)).decked;
    const first = atEnd && feed + torqueLoad < atEnd.wallFeed ? atEnd.whole.modesAt(feed + torqueLoad)[0] : undefined;
    return first && frequencyOf(first);
  }

  private parametricZonesBetween(
    { rpm, load: feed }: Setting,
    slowest: RadiansPerSecond,
    fastest: RadiansPerSecond,
  ): ParametricZone[] {
    const zones: ParametricZone[] = [];
    const furthest = reachOf(this.drill, fromRpm(rpm));
    for (const order of this.drill.string.excitationOrders) {
      const amplitudeAt = (pulsing: RadiansPerSecond): Amplitude => this.bitAmplitude(order, pulsing, feed);
      const regions = this.regionsBetween(order * slowest, order * Math.min(fastest, furthest), feed, amplitudeAt);
      for (const { from, to, mode, place, region, priority } of regions) {
        if (from / order > furthest) continue;
        zones.push({
          kind: "parametric",
          mode,
          place,
          region,
          order,
          priority,
          fromRpm: toRpm(from / order),
          toRpm: toRpm(to / order),
        });
      }
    }
    return zones;
  }

  private canMeasure(frequency: RadiansPerSecond): boolean {
    const spectrum = this.conditions.measured?.spectrum;
    return spectrum !== undefined && frequency >= spectrum.lowest && frequency <= spectrum.highest;
  }

  private assumedAmplitude(feed: Newtons): Amplitude {
    const { pulsation } = this.conditions;
    return { force: "force" in pulsation ? pulsation.force : pulsation.share * Math.abs(feed), isMeasured: false };
  }

  private steadyPulses(): SteadyPulse[] {
    const { string, hammerRate, measured } = this.conditions;
    const pulses: SteadyPulse[] = [{ source: "torsion", frequency: string.torsion }];
    if (hammerRate !== undefined) pulses.push({ source: "hammer", frequency: hammerRate });
    const line = measured?.spectrum.strongest;
    if (!line) return pulses;
    const known = [
      ...pulses.map(({ frequency }) => frequency),
      ...this.drill.string.excitationOrders.map((order) => order * measured.speed),
    ];
    const isKnown = known.some((frequency) => Math.abs(line.frequency - frequency) < SAME_LINE * frequency);
    return isKnown ? pulses : [...pulses, { source: "line", frequency: line.frequency }];
  }

  /** The open regions that come between two pulsing frequencies, and maybe others, once for each priority. */
  private regionsBetween(
    lowest: RadiansPerSecond,
    highest: RadiansPerSecond,
    feed: Newtons,
    amplitudeAt: (frequency: RadiansPerSecond) => Amplitude,
  ): OpenRegion[] {
    const {
      string: { regions },
      pulsation,
    } = this.conditions;
    const open: OpenRegion[] = [];
    if (isOff(this.drill, "parametric")) return open;
    const highestPumped = (highest * BEYOND_ANY_ZONE) / lowestReach(regions);
    const modes = this.modesAt(feed);
    for (const mode of modes) {
      const { frequency, number, place } = mode;
      if (frequency === null) continue;
      if (frequency > highestPumped) break;
      const least = lowest / frequency / BEYOND_ANY_ZONE;
      const most = (highest / frequency) * BEYOND_ANY_ZONE;
      for (let region = 1; region <= regions.length; region++) {
        if (!canReach(regions, region, least, most)) continue;
        const { force, isMeasured } = amplitudeAt((2 * frequency) / region);
        const edges = regionAt(regions, region, excitationDepth(mode, force));
        if (!edges) continue;
        for (const priority of prioritiesOf(mode, modes)) {
          // A pulsation that nobody stated or measured is no ground for more than medium.
          if (priority === "high" && !isMeasured && pulsation.isDefault) continue;
          const margin = PARAMETRIC_NEARNESS[priority];
          const from = edges[0] * frequency * (1 - margin);
          open.push({ from, to: edges[1] * frequency * (1 + margin), mode: number, place, region, priority });
        }
      }
    }
    return open;
  }
}
