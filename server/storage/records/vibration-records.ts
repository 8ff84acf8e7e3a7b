import { setImmediate as nextTurn } from "node:timers/promises";
import type { Micros } from "../../lib/time";
import type { Database } from "./database";

/** One machine's records of one kind, which share a size cap. */
export interface Shelf {
  machine: string;
  kind: "spectra" | "waveform";
}

export interface VibrationRecord {
  time: Micros;
  data: Uint8Array<ArrayBuffer>;
}

/** How many of the oldest are looked at in one go, when room has to be made. */
const EVICTED_AT_ONCE = 100;

/** Spectra and seconds of raw waveform, as bytes that carry their own format's version. */
export class VibrationRecords {
  constructor(private readonly database: Database) {}

  /** Makes room within `cap` bytes by dropping the oldest. Saving the same time twice keeps one. */
  async save(shelf: Shelf, { time, data }: VibrationRecord, cap: number): Promise<void> {
    const table = this.database.vibrationRecord;
    const content = { size: data.length, data };
    await table.upsert({
      where: { machine_kind_time: { ...shelf, time } },
      create: { ...shelf, time, ...content },
      update: content,
      select: { size: true },
    });

    const { _sum } = await table.aggregate({ where: shelf, _sum: { size: true } });
    for (let excess = (_sum.size ?? 0) - cap; excess > 0;) {
      const select = { time: true, size: true };
      const oldest = await table.findMany({ where: shelf, select, orderBy: { time: "asc" }, take: EVICTED_AT_ONCE });
      const last = oldest.find(({ size }) => (excess -= size) <= 0) ?? oldest.at(-1);
      if (!last) return;
      await table.deleteMany({ where: { ...shelf, time: { lte: last.time } } });
      await nextTurn();
    }
  }

  /** Oldest first. `to` is not included. */
  async times(shelf: Shelf, from: Micros, to: Micros): Promise<Micros[]> {
    const where = { ...shelf, time: { gte: from, lt: to } };
    const rows = await this.database.vibrationRecord.findMany({
      where,
      select: { time: true },
      orderBy: { time: "asc" },
    });
    return rows.map(({ time }) => Number(time));
  }

  /** The last record at or before a time. */
  async latest(shelf: Shelf, until: Micros): Promise<VibrationRecord | undefined> {
    // SQLite blocks the thread, and a waterfall reads many of these in a row.
    await nextTurn();
    const where = { ...shelf, time: { lte: until } };
    const row = await this.database.vibrationRecord.findFirst({ where, orderBy: { time: "desc" } });
    return row ? { time: Number(row.time), data: row.data } : undefined;
  }
}
