import { MINUTE, type Micros } from "../../lib/time";
import { inZone } from "../../lib/time-zone";

/** Clocks change only on the quarter hour, so one look-up serves that long. */
const QUARTER_HOUR: Micros = 15 * MINUTE;
const REMEMBERED_QUARTERS = 100_000;
/** A row that is no further than this against the flow is merely out of order. */
const LONGEST_STRAY: Micros = 5 * MINUTE;

/** Turns what a zone's clocks showed into instants, row after row. */
export class WallClock {
  private readonly offsets = new Map<number, Micros[]>();
  private previous: Micros | undefined;

  constructor(
    private readonly zone: string | undefined,
    private readonly isNewestFirst = false,
  ) {}

  /** `wall` is the instant at which a UTC clock shows the same. */
  instantOf(wall: Micros): Micros {
    if (this.zone === undefined || !Number.isSafeInteger(wall)) return wall;
    const [first = 0, second] = this.offsetsAt(wall, this.zone);
    return (this.previous = second === undefined ? wall - first : this.inRepeatedHour(wall - first, wall - second));
  }

  /** The rows run through the hour once, and then again. */
  private inRepeatedHour(...instants: [Micros, Micros]): Micros {
    const flow = this.isNewestFirst ? -1 : 1;
    const [sooner, later] = instants.sort((a, b) => flow * (a - b));
    return flow * (sooner - (this.previous ?? sooner)) < -LONGEST_STRAY ? later : sooner;
  }

  private offsetsAt(wall: Micros, zone: string): Micros[] {
    const quarter = Math.floor(wall / QUARTER_HOUR) * QUARTER_HOUR;
    let offsets = this.offsets.get(quarter);
    if (!offsets) {
      offsets = inZone(quarter, zone).map((instant) => quarter - instant);
      if (this.offsets.size >= REMEMBERED_QUARTERS) this.offsets.clear();
      this.offsets.set(quarter, offsets);
    }
    return offsets;
  }
}

export const zoneNote = (zone: string | undefined): string => (zone ? `in ${zone}` : "taken as UTC (see --time-zone)");
