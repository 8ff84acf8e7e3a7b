import { z } from "zod";
import { ALARM_STATES, type Alarm } from "../alarms/alarm";
import { alarmJsonSchema } from "../alarms/json";
import { causeOf } from "../errors";
import type { Database } from "./database";

const micros = z.bigint().transform(Number);

const storedAlarm = alarmJsonSchema.extend({
  raisedAt: micros,
  clearedAt: micros.nullable(),
  acknowledgedAt: micros.nullable(),
});

export interface AlarmFilter {
  machine?: string;
  /** Only those that are active or still need an acknowledgement. */
  open?: boolean;
  /** The id of the last alarm of the page before. */
  after?: string;
  limit?: number;
}

export class AlarmRecords {
  private failure: string | undefined;
  private readonly unsaved = new Map<string, Alarm>();
  private lastFlush: Promise<void> = Promise.resolve();

  constructor(private readonly database: Database) {}

  /** Returns at once, so that a slow disk delays no alarm. */
  save(alarm: Alarm): void {
    this.unsaved.set(alarm.id, alarm);
    void this.flush();
  }

  /** Tries to write every change so far. One that fails waits for the next flush. */
  flush(): Promise<void> {
    this.lastFlush = this.lastFlush
      .then(() => this.writeUnsaved())
      .then(() => undefined, causeOf)
      .then((failure) => void (this.failure = failure));
    return this.lastFlush;
  }

  problems(): string[] {
    return this.failure === undefined ? [] : [`Changes to alarms are not being saved: ${this.failure}`];
  }

  /** Newest first. */
  async list({ machine, open, after, limit }: AlarmFilter): Promise<Alarm[]> {
    await this.flush();
    const rows = await this.database.alarm.findMany({
      where: {
        machine,
        id: { not: after },
        state: open ? { in: ALARM_STATES.filter((state) => state !== "cleared") } : undefined,
      },
      orderBy: [{ raisedAt: "desc" }, { id: "asc" }],
      take: limit,
      ...(after !== undefined && { cursor: { id: after } }),
    });
    return rows.map((row) => storedAlarm.parse(row));
  }

  async find(id: string): Promise<Alarm | undefined> {
    await this.flush();
    const row = await this.database.alarm.findUnique({ where: { id } });
    return row ? storedAlarm.parse(row) : undefined;
  }

  private async writeUnsaved(): Promise<void> {
    for (const [id, alarm] of [...this.unsaved]) {
      await this.database.alarm.upsert({ where: { id }, create: alarm, update: alarm });
      if (this.unsaved.get(id) === alarm) this.unsaved.delete(id);
    }
  }
}
