import { setImmediate as nextTurn } from "node:timers/promises";
import { z } from "zod";
import type { Range } from "../../core/alarms/report";
import { ZONES, type ZoneName, type ZoneSpan } from "../../core/alarms/zone-clock";
import { MILLISECOND, MINUTE, type Micros } from "../../lib/time";
import type { Database } from "./database";
import { WriteBehind } from "./write-behind";

/** Every time zone's hours start on one of these. */
export const ZONE_PERIOD: Micros = 15 * MINUTE;
/** A day of a large fleet is a few megabytes, which is enough to hold at once. */
const READ_AT_ONCE: Micros = 96 * ZONE_PERIOD;

export type ZoneTimes = Record<ZoneName, Micros>;

export const noZoneTime = (): ZoneTimes => ({ danger: 0, approach: 0, ok: 0, stopped: 0 });

/** Each machine's id, and its milliseconds in the order of `ZONES`. */
const storedPeriod = z.array(z.tuple([z.string()], z.number()));

interface Period {
  /** A row of its own, so that nothing has to be read before it is added to. */
  id: string;
  byMachine: Map<string, ZoneTimes>;
  isSaved: boolean;
}

/** How long each machine spent in each zone, by the quarter of an hour. */
export class ZoneRecords {
  private readonly periods = new Map<Micros, Period>();
  private readonly writes = new WriteBehind();

  constructor(private readonly database: Database) {}

  add(machine: string, { zone, from, to }: ZoneSpan): void {
    for (let start = from - (from % ZONE_PERIOD); start < to; start += ZONE_PERIOD) {
      const period = this.periods.get(start) ?? {
        id: crypto.randomUUID(),
        byMachine: new Map<string, ZoneTimes>(),
        isSaved: false,
      };
      this.periods.set(start, period);
      period.isSaved = false;
      timesOf(period.byMachine, machine)[zone] += Math.min(to, start + ZONE_PERIOD) - Math.max(from, start);
    }
  }

  /** Also lets go of the periods that nothing was added to since the last time. */
  save(): Promise<void> {
    for (const [start, period] of this.periods) if (period.isSaved) this.periods.delete(start);
    return this.flush();
  }

  flush(): Promise<void> {
    for (const [start, period] of this.periods) {
      if (period.isSaved) continue;
      period.isSaved = true;
      const { id } = period;
      const byMachine = JSON.stringify(
        [...period.byMachine].map(([machine, times]) => [
          machine,
          ...ZONES.map((zone) => Math.round(times[zone] / MILLISECOND)),
        ]),
      );
      this.writes.put(id, () =>
        this.database.zoneTime.upsert({ where: { id }, create: { id, start, byMachine }, update: { byMachine } }),
      );
    }
    return this.writes.flush();
  }
}

/** By machine, over the periods that start in the range. */
export async function zoneTotals(database: Database, { from, to }: Range): Promise<Map<string, ZoneTimes>> {
  const totals = new Map<string, ZoneTimes>();
  for (let start = from; start < to; start += READ_AT_ONCE) {
    const rows = await database.zoneTime.findMany({
      where: { start: { gte: start, lt: Math.min(start + READ_AT_ONCE, to) } },
    });
    for (const [machine, ...spent] of rows.flatMap(({ byMachine }) => storedPeriod.parse(JSON.parse(byMachine)))) {
      const times = timesOf(totals, machine);
      for (const [index, zone] of ZONES.entries()) times[zone] += (spent[index] ?? 0) * MILLISECOND;
    }
    await nextTurn();
  }
  return totals;
}

function timesOf(byMachine: Map<string, ZoneTimes>, machine: string): ZoneTimes {
  let times = byMachine.get(machine);
  if (!times) byMachine.set(machine, (times = noZoneTime()));
  return times;
}
