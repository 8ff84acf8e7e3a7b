import { z } from "zod";
import type { Micros } from "../../lib/time";
import { storedAlarm } from "../../storage/records/alarm-records";
import type { Database } from "../../storage/records/database";
import { WriteBehind } from "../../storage/records/write-behind";
import { EVENTS, NOTIFICATION_STATES, type Notification } from "./notification";
import { settingsSchema, type Target } from "./target";

/** Well within what one query can take. */
const MOST_PARAMETERS = 500;

const parsed = z.string().transform((text): unknown => JSON.parse(text));

const storedNotification = z.object({
  id: z.string(),
  target: z.string(),
  event: z.enum(EVENTS),
  incident: z.string(),
  alarms: parsed.pipe(z.array(storedAlarm)),
  state: z.enum(NOTIFICATION_STATES),
  createdAt: z.coerce.number(),
  dueAt: z.coerce.number(),
  attempts: z.number(),
  failure: z.string().nullable(),
});

export class NotificationRecords {
  readonly writes = new WriteBehind();

  constructor(private readonly database: Database) {}

  async targets(): Promise<Target[]> {
    const rows = await this.database.notificationTarget.findMany();
    return rows.map(({ id, settings }) => ({ id, ...parsed.pipe(settingsSchema).parse(settings) }));
  }

  async saveTarget({ id, ...rest }: Target): Promise<void> {
    const settings = JSON.stringify(rest);
    await this.database.notificationTarget
      .upsert({ where: { id }, create: { id, settings }, update: { settings } })
      .catch(() => {
        // Prisma's own error may quote the row, secrets and all, and would reach the log.
        throw new Error("the records did not take the notification target");
      });
  }

  async removeTarget(id: string): Promise<void> {
    await this.database.notificationTarget.deleteMany({ where: { id } });
  }

  /** Returns at once, so that the alarm for a full disk can still go out. */
  save(notification: Notification): void {
    const { id } = notification;
    this.writes.put(id, () => {
      const row = { ...notification, alarms: JSON.stringify(notification.alarms) };
      return this.database.notification.upsert({ where: { id }, create: row, update: row });
    });
  }

  /** Oldest first: those that wait, and those about these incidents. */
  async unfinished(incidents: string[]): Promise<Notification[]> {
    const { notification } = this.database;
    const rows = await notification.findMany({ where: { state: "waiting" } });
    for (let first = 0; first < incidents.length; first += MOST_PARAMETERS) {
      const some = incidents.slice(first, first + MOST_PARAMETERS);
      rows.push(...(await notification.findMany({ where: { state: { not: "waiting" }, incident: { in: some } } })));
    }
    return rows.map((row) => storedNotification.parse(row)).sort((a, b) => a.createdAt - b.createdAt);
  }

  async newest(limit: number): Promise<Notification[]> {
    await this.writes.flush();
    const rows = await this.database.notification.findMany({ orderBy: { createdAt: "desc" }, take: limit });
    return rows.map((row) => storedNotification.parse(row));
  }

  forgetBefore(time: Micros): void {
    const where = { createdAt: { lt: time }, state: { not: "waiting" } };
    this.writes.put("old ones", () => this.database.notification.deleteMany({ where }));
  }
}
