import type { Priority } from "../../alarms/alarm";
import type { BendingMode } from "../../physics/drill/bending";
import { excitationDepth } from "../../physics/drill/parametric";
import type { FeedSpectrum } from "../../physics/drill/pulsation";
import { canReach, lowestReach, regionAt } from "../../physics/drill/regions";
import { frequencyOf, modesAt, type DrillSurface } from "../../physics/drill/surface";
import { fromRpm, toRpm, type Newtons, type RadiansPerSecond } from "../../physics/si";
import type { CriticalZone, ParametricZone, Zone } from "../picture";
import type { Pulsation } from "../quantities";
import type { Hazard, Setting, Stability } from "../stability";
import { isAtRest } from "../zones";
import { criticalZones, feedPriority, PARAMETRIC_NEARNESS, prioritiesFor, reachOf } from "./limits";
import type { Drill } from "./schema";

/** What a string's limits depend on, besides speed and feed. */
export interface Conditions {
  rods: number;
  surface: DrillSurface;
  /** p₁. */
  torsion: RadiansPerSecond;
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

export interface Resonance extends SteadyPulse {
  mode: number;
  region: number;
  priority: Priority;
}

/** The pulsing frequencies that pump a mode, or nearly do. */
interface OpenRegion {
  from: RadiansPerSecond;
  to: RadiansPerSecond;
  mode: number;
  region: number;
  priority: Priority;
}

const SOURCE_NAMES = { torsion: "torsion", hammer: "the hammer", line: "the feed" };
/** A measured line this near to a known source of pulsation is that source. */
const SAME_LINE = 0.05;
/** A region cannot make a zone of a pulse that is further from it than this, the deadband aside. */
const BEYOND_ANY_ZONE = 1.01 / (1 - PARAMETRIC_NEARNESS.medium);

/** A rig's limits on one string, at any speed and feed. */
export class LoadedString implements Stability {
  readonly maxSpeed: RadiansPerSecond;
  /** The feed that bows it, under the present torque. */
  readonly bucklingFeed: Newtons;
  /** Several rules ask about the same feed in turn. */
  private last: { feed: Newtons; modes: BendingMode[]; frequencies: (RadiansPerSecond | null)[] } | undefined;

  constructor(
    readonly drill: Drill,
    readonly conditions: Conditions,
  ) {
    this.maxSpeed = drill.maxSpeed;
    this.bucklingFeed = conditions.surface.bucklingFeed - conditions.torqueLoad;
  }

  modesAt(feed: Newtons): BendingMode[] {
    return this.bendingAt(feed).modes;
  }

  /** Null for a mode that has buckled. */
  frequenciesAt(feed: Newtons): (RadiansPerSecond | null)[] {
    return this.bendingAt(feed).frequencies;
  }

  zonesAt(setting: Setting): Zone[] {
    return [...this.criticalZonesAt(setting), ...this.parametricZonesAt(setting)];
  }

  criticalZonesAt({ rpm, load: feed }: Setting): CriticalZone[] {
    return criticalZones(this.frequenciesAt(feed), reachOf(this.drill, fromRpm(rpm)));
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
      const amplitudeAt = (): Newtons => this.amplitudeAt(frequency, feed).force;
      const regions = this.regionsBetween(frequency / (1 + slack), frequency / (1 - slack), feed, amplitudeAt);
      for (const { from, to, mode, region, priority } of regions) {
        const isInside = frequency > from * (1 - slack) && frequency < to * (1 + slack);
        if (isInside) resonances.push({ source, frequency, mode, region, priority });
      }
    }
    return resonances;
  }

  bucklingAt(feed: Newtons, slack: number): { priority: Priority } | undefined {
    const priority = this.drill.string.allowBowed ? null : feedPriority(feed, this.bucklingFeed, slack);
    return priority ? { priority } : undefined;
  }

  /** A hammer no faster than the first bending mode shakes the string in place of the rock. */
  slowHammerAt(feed: Newtons, slack: number): { priority: Priority; frequency: RadiansPerSecond } | undefined {
    const { hammerRate } = this.conditions;
    if (hammerRate === undefined) return undefined;
    const frequency = this.frequenciesAt(feed)[0] ?? 0;
    return hammerRate <= frequency * (1 + slack) ? { priority: "medium", frequency } : undefined;
  }

  loadHazardsAt({ rpm, load: feed }: Setting, slack: number): Hazard[] {
    const hazards: Hazard[] = [];
    const buckling = this.bucklingAt(feed, slack);
    if (buckling) hazards.push({ rule: "buckling", name: "Buckling", ...buckling });
    if (isAtRest(rpm, this.maxSpeed)) return hazards;
    for (const { source, mode, priority } of this.resonancesAt(feed, slack)) {
      hazards.push({ rule: "parametric", name: `Parametric from ${SOURCE_NAMES[source]}, mode ${mode}`, priority });
    }
    if (this.slowHammerAt(feed, slack)) hazards.push({ rule: "hammer", name: "Hammer too slow", priority: "medium" });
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

  private bendingAt(feed: Newtons): NonNullable<LoadedString["last"]> {
    if (this.last?.feed === feed) return this.last;
    const modes = modesAt(this.conditions.surface, feed + this.conditions.torqueLoad);
    return (this.last = { feed, modes, frequencies: modes.map(frequencyOf) });
  }

  private parametricZonesBetween(
    { rpm, load: feed }: Setting,
    slowest: RadiansPerSecond,
    fastest: RadiansPerSecond,
  ): ParametricZone[] {
    const zones: ParametricZone[] = [];
    const furthest = reachOf(this.drill, fromRpm(rpm));
    for (const order of this.drill.string.excitationOrders) {
      const amplitudeAt = (pulsing: RadiansPerSecond): Newtons => this.bitAmplitude(order, pulsing, feed).force;
      const regions = this.regionsBetween(order * slowest, order * Math.min(fastest, furthest), feed, amplitudeAt);
      for (const { from, to, mode, region, priority } of regions) {
        if (from / order > furthest) continue;
        zones.push({
          kind: "parametric",
          mode,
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
    const { torsion, hammerRate, measured } = this.conditions;
    const pulses: SteadyPulse[] = [{ source: "torsion", frequency: torsion }];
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
    amplitudeAt: (frequency: RadiansPerSecond) => Newtons,
  ): OpenRegion[] {
    const { regions } = this.conditions.surface;
    const open: OpenRegion[] = [];
    const highestPumped = (highest * BEYOND_ANY_ZONE) / lowestReach(regions);
    let number = 0;
    for (const mode of this.modesAt(feed)) {
      number += 1;
      const frequency = frequencyOf(mode);
      if (frequency === null) continue;
      if (frequency > highestPumped) break;
      const least = lowest / frequency / BEYOND_ANY_ZONE;
      const most = (highest / frequency) * BEYOND_ANY_ZONE;
      for (let region = 1; region <= regions.length; region++) {
        if (!canReach(regions, region, least, most)) continue;
        const edges = regionAt(regions, region, excitationDepth(mode, amplitudeAt((2 * frequency) / region)));
        if (!edges) continue;
        for (const priority of prioritiesFor(feed >= this.bucklingFeed)) {
          const margin = PARAMETRIC_NEARNESS[priority];
          const from = edges[0] * frequency * (1 - margin);
          open.push({ from, to: edges[1] * frequency * (1 + margin), mode: number, region, priority });
        }
      }
    }
    return open;
  }
}
