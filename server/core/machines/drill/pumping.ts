import { messageOf } from "../../../shared/messages/catalogue";
import type { Message } from "../../../shared/messages/message";
import type { Priority } from "../../alarms/alarm";
import { excitationDepth } from "../../physics/drill/parametric";
import { canReach, regionAt } from "../../physics/drill/regions";
import { fromRpm, toRpm, type Newtons, type RadiansPerSecond } from "../../physics/si";
import type { Place } from "../evidence/schema";
import type { ParametricZone } from "../limits-view";
import { isOff } from "../rules/schema";
import type { Setting } from "../stability";
import type { Conditions } from "./conditions";
import { PARAMETRIC_NEARNESS, prioritiesOf, reachOf, ROUNDING } from "./limits";
import type { Drill } from "./schema";
import type { StringMode } from "./string-bending";

export interface Amplitude {
  force: Newtons;
  isMeasured: boolean;
}

/** The pulsing frequencies that pump a mode, or nearly do. */
interface OpenRegion {
  from: RadiansPerSecond;
  to: RadiansPerSecond;
  mode: number;
  place: Place | undefined;
  region: number;
  priority: Priority;
}

/** A region that holds a pulse which does not follow the speed. */
export interface Resonance extends OpenRegion {
  source: "torsion" | "hammer" | "line";
  frequency: RadiansPerSecond;
}

/** A measured line this near to a known source of pulsation is that source. */
const SAME_LINE = 0.05;
/** A region cannot make a zone of a pulse that is further from it than this, the deadband aside. */
const BEYOND_ANY_ZONE = 1.01 / (1 - PARAMETRIC_NEARNESS.medium);
const NONE: readonly never[] = [];

export const pumpedName = (source: Resonance["source"], { mode, place }: Pick<OpenRegion, "mode" | "place">): Message =>
  messageOf("zone.parametric", { source, mode, place });

/** Finds the modes that a pulsing feed pumps. It allocates nothing unless it finds one. */
export class Pumping {
  private readonly isOff: boolean;
  /** What is being searched: a range of pulsing frequencies, of the bit with so many blows a turn, or else of a steady pulse. */
  private readonly search = { lowest: NaN, highest: NaN, feed: NaN, order: 0, steady: NaN };

  constructor(
    private readonly drill: Drill,
    private readonly conditions: Conditions,
  ) {
    this.isOff = isOff(drill, "parametric");
  }

  /** The speeds at which the bit pumps a mode. With a `slack`, at least those of them that then hold the setting's speed. */
  zones(modes: StringMode[], { rpm, load }: Setting, slack?: number): readonly ParametricZone[] {
    const { search } = this;
    const speed = fromRpm(rpm);
    const furthest = reachOf(this.drill, speed);
    let zones: ParametricZone[] | undefined;
    search.feed = load;
    for (const order of this.drill.string.excitationOrders) {
      search.order = order;
      search.lowest = slack === undefined ? 0 : (order * speed) / (1 + slack);
      search.highest = order * (slack === undefined ? furthest : Math.min(furthest, speed / (1 - slack)));
      for (const { from, to, mode, place, region, priority } of this.regionsOf(modes)) {
        if (from / order > furthest) continue;
        const [fromRpm, upToRpm] = [toRpm(from / order), toRpm(to / order)];
        (zones ??= []).push({ kind: "parametric", mode, place, region, order, priority, fromRpm, toRpm: upToRpm });
      }
    }
    return zones ?? NONE;
  }

  /** The regions that hold torsion's, the hammer's or a measured pulse. */
  resonances(modes: StringMode[], { load }: Pick<Setting, "load">, slack: number): readonly Resonance[] {
    const { search } = this;
    const { string, hammerRate, measured } = this.conditions;
    search.feed = load;
    search.steady = string.torsion;
    let found = this.addResonances(NONE, "torsion", modes, slack);
    if (hammerRate !== undefined) {
      search.steady = hammerRate;
      found = this.addResonances(found, "hammer", modes, slack);
    }
    if (!measured?.spectrum.strongest) return found;
    search.steady = measured.spectrum.strongest.frequency;
    return this.isKnownLine(search.steady, measured.speed) ? found : this.addResonances(found, "line", modes, slack);
  }

  amplitudeAt(frequency: RadiansPerSecond, feed: Newtons): Amplitude {
    return { force: this.forceAt(frequency, feed), isMeasured: this.canMeasure(frequency) };
  }

  private forceAt(frequency: RadiansPerSecond, feed: Newtons): Newtons {
    const { measured, pulsation } = this.conditions;
    if (measured && this.canMeasure(frequency)) return measured.spectrum.amplitudeNear(frequency);
    return "force" in pulsation ? pulsation.force : pulsation.share * Math.abs(feed);
  }

  private canMeasure(frequency: RadiansPerSecond): boolean {
    const spectrum = this.conditions.measured?.spectrum;
    return spectrum !== undefined && frequency >= spectrum.lowest && frequency <= spectrum.highest;
  }

  /**
   * Where the spectrum shows the strength of the pulse, were it to come at `pulsing`. NaN if that has to be assumed.
   * The bit's is as strong as it is now, provided that the feed signal shows it both now and then. Otherwise advice
   * could lead to a speed whose zone appears only on arriving there.
   */
  private lineOf(pulsing: RadiansPerSecond): RadiansPerSecond {
    const { order, steady } = this.search;
    const { measured } = this.conditions;
    if (order === 0) return steady;
    return measured && this.canMeasure(pulsing) ? order * measured.speed : NaN;
  }

  private isKnownLine(line: RadiansPerSecond, speed: RadiansPerSecond): boolean {
    const { string, hammerRate = NaN } = this.conditions;
    for (const order of this.drill.string.excitationOrders) if (isSameLine(line, order * speed)) return true;
    return isSameLine(line, string.torsion) || isSameLine(line, hammerRate);
  }

  private addResonances(
    before: readonly Resonance[],
    source: Resonance["source"],
    modes: StringMode[],
    slack: number,
  ): readonly Resonance[] {
    const { search } = this;
    const frequency = search.steady;
    search.order = 0;
    search.lowest = frequency / (1 + slack);
    search.highest = frequency / (1 - slack);
    let found = before;
    for (const open of this.regionsOf(modes)) {
      if (frequency > open.from * (1 - slack) && frequency < open.to * (1 + slack))
        found = [...found, { source, frequency, ...open }];
    }
    return found;
  }

  /** The open regions that reach into the search, once for each priority. */
  private regionsOf(modes: StringMode[]): readonly OpenRegion[] {
    if (this.isOff) return NONE;
    const { lowest, highest, feed } = this.search;
    const { string, pulsation } = this.conditions;
    let open: OpenRegion[] | undefined;
    for (const mode of modes) {
      if (!(mode.squared > 0)) continue;
      const frequency = Math.sqrt(mode.squared);
      const most = (highest / frequency) * BEYOND_ANY_ZONE;
      if (most < string.regions.lowest) break;
      const least = lowest / frequency / BEYOND_ANY_ZONE;
      for (let region = 1; region <= string.regions.curves.length; region++) {
        if (!canReach(string.regions, region, least, most)) continue;
        const line = this.lineOf((2 * frequency) / region);
        const edges = regionAt(string.regions, region, excitationDepth(mode, this.forceAt(line, feed)));
        if (!edges) continue;
        for (const priority of prioritiesOf(mode, modes)) {
          // A pulsation that nobody stated or measured is no ground for more than medium.
          if (priority === "high" && pulsation.isDefault && !this.canMeasure(line)) continue;
          const margin = priority === "high" ? PARAMETRIC_NEARNESS.high : PARAMETRIC_NEARNESS.medium;
          const from = edges[0] * frequency * (1 - margin);
          const to = edges[1] * frequency * (1 + margin);
          if (from <= highest * (1 + ROUNDING) && to >= lowest * (1 - ROUNDING))
            (open ??= []).push({ from, to, mode: mode.number, place: mode.place, region, priority });
        }
      }
    }
    return open ?? NONE;
  }
}

const isSameLine = (line: RadiansPerSecond, known: RadiansPerSecond): boolean =>
  Math.abs(line - known) < SAME_LINE * known;
