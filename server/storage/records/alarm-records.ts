import { z } from "zod";
import { ALARM_STATES, type Alarm } from "../../core/alarms/alarm";
import { endsSuppression, type Change, type ChangeRecord } from "../../core/alarms/change";
import { alarmJsonSchema, changeJsonSchema, suppressionJsonSchema } from "../../core/alarms/json";
import { suppressionKey, type Suppression } from "../../core/alarms/suppressions";
import { InputError, Unavailable } from "../../lib/errors";
import type { Micros } from "../../lib/time";
import { NO_DATA } from "../../shared/alarm-standing";
import { counted } from "../../shared/display";
import { NOT_JUDGED } from "../../shared/rule-names";
import type { Database } from "./database";
import type { Prisma } from "./generated/client";
import { isRefusedContent } from "./refusals";
import { WriteBehind } from "./write-behind";

/** Within what one query can take. */
const LATEST_CHANGES = 900;

/** These change as time passes, whether or not any row is judged. */
const RULES_OF_THE_CLOCK = [NO_DATA, NOT_JUDGED];

const micros = z.union([z.bigint().transform(Number), z.number()]);

/** A row holds JSON as text, and a queued notification holds it as it is. */
function parsedIfText(stored: unknown): unknown {
  try {
    return typeof stored === "string" ? JSON.parse(stored) : stored;
  } catch {
    return null;
  }
}

export const storedAlarm = alarmJsonSchema.extend({
  // A notification that was queued by an earlier release has none.
  evidence: alarmJsonSchema.shape.evidence.default(null),
  // The text serves for an alarm whose codes are missing or cannot be read.
  coded: z.preprocess(parsedIfText, alarmJsonSchema.shape.coded).catch(null),
  raisedAt: micros,
  clearedAt: micros.nullable(),
  acknowledgedAt: micros.nullable(),
});
const storedChange = changeJsonSchema.extend({ time: micros, until: micros.nullable() });
const storedSuppression = suppressionJsonSchema.extend({ since: micros, until: micros.nullable() });

export interface AlarmFilter {
  machine?: string;
  /** Only those that are active or still need an acknowledgement. */
  open?: boolean;
  /** Only those that were active at some time from `from` up to `to`. */
  from?: Micros;
  to?: Micros;
  /** The id of the last alarm of the page before. */
  after?: string;
  limit?: number;
}

export interface ChangeFilter {
  machine?: string;
  alarm?: string;
  limit: number;
}

type Write = () => Prisma.PrismaPromise<unknown>;

/** Gives a statement that tells the other workers of a change. It commits with the change, so both happen or neither. */
export type Announce = (
  ...news: ["alarm", Alarm, Change] | ["suppression", Suppression, Change]
) => Prisma.PrismaPromise<unknown>;

interface Saving {
  row: string;
  update: Write;
  record: Prisma.AlarmChangeCreateInput;
  news: Parameters<Announce>;
  onDone?: (isSaved: boolean) => void;
}

/** Saving returns at once, so that a slow disk delays no alarm. */
export class AlarmRecords {
  private readonly writes = new WriteBehind();
  /** On a full disk these are all that there is of an alarm, the one about the disk included. */
  private readonly unsaved = new Map<string, Alarm>();
  /** The ids of those that are still to be written. */
  private readonly unsavedByMachine = new Map<string, Set<string>>();

  constructor(
    private readonly database: Database,
    private readonly announce?: Announce,
  ) {}

  save(alarm: Alarm, change: Change): void {
    const { id, machine, rule, priority } = alarm;
    const row = { ...alarm, coded: alarm.coded && JSON.stringify(alarm.coded) };
    this.unsaved.set(id, alarm);
    this.unsavedByMachine.set(machine, (this.unsavedByMachine.get(machine) ?? new Set<string>()).add(id));
    this.write({
      row: `alarm ${id}`,
      update: () => this.database.alarm.upsert({ where: { id }, create: row, update: row }),
      record: { machine, rule, priority, alarm: id, ...change },
      news: ["alarm", alarm, change],
      onDone: (isSaved) => this.noteDone(alarm, isSaved),
    });
  }

  saveSuppression(suppression: Suppression, change: Change): void {
    const { machine, rule } = suppression;
    const id = suppressionKey(suppression);
    this.write({
      row: `suppression ${id}`,
      update: () =>
        endsSuppression(change)
          ? this.database.suppression.deleteMany({ where: { id } })
          : this.database.suppression.upsert({ where: { id }, create: { id, ...suppression }, update: suppression }),
      record: { machine, rule, ...change },
      news: ["suppression", suppression, change],
    });
  }

  hasUnsaved(machine: string): boolean {
    return this.unsavedByMachine.has(machine);
  }

  /** Tries to write every change so far. One that fails waits for the next flush. */
  flush(): Promise<void> {
    return this.writes.flush();
  }

  /** Runs a person's action, and resolves only if the changes that it made were saved. */
  async confirm(act: () => void): Promise<void> {
    const { writes } = this;
    const refusedBefore = writes.refused.count;
    act();
    await writes.flush();
    if (writes.failure !== undefined) throw new Unavailable(this.problems()[0]);
    if (writes.refused.count === refusedBefore) return;
    throw new InputError(`it is done, but the records refused its text, which is not kept: ${writes.refused.cause}`);
  }

  problems(): string[] {
    const { failure, refused } = this.writes;
    const unheard = this.announce ? ", so no new alarm is shown or sent. Go by each machine's state" : "";
    return [
      failure === undefined ? [] : `Changes to alarms are not being saved${unheard}: ${failure}`,
      refused.count === 0
        ? []
        : `The records refused ${counted(refused.count, "change")} to alarms, and have the rest: ${refused.cause}`,
    ].flat();
  }

  /** Newest first. */
  async list(filter: AlarmFilter): Promise<Alarm[]> {
    const { machine, open, from, to, after, limit } = filter;
    await this.flush();
    const unsaved = new Map(this.unsaved);
    const rows = await this.database.alarm.findMany({
      where: {
        machine,
        id: { not: after },
        raisedAt: { lt: to },
        OR: from === undefined ? undefined : [{ clearedAt: null }, { clearedAt: { gte: from } }],
        state: open ? { in: ALARM_STATES.filter((state) => state !== "cleared") } : undefined,
      },
      orderBy: [{ raisedAt: "desc" }, { id: "asc" }],
      take: limit,
      ...(after !== undefined && { cursor: { id: after } }),
    });
    const saved = rows.map((row) => storedAlarm.parse(row));
    if (unsaved.size === 0) return saved;
    const cursor = after === undefined ? undefined : await this.find(after);
    return [...saved.filter(({ id }) => !unsaved.has(id)), ...unsaved.values()]
      .filter((alarm) => passes(alarm, filter) && (!cursor || newestFirst(cursor, alarm) < 0))
      .sort(newestFirst)
      .slice(0, limit);
  }

  async find(id: string): Promise<Alarm | undefined> {
    await this.flush();
    const row = this.unsaved.get(id) ?? (await this.database.alarm.findUnique({ where: { id } }));
    return row ? storedAlarm.parse(row) : undefined;
  }

  /** Newest first, in the order in which they were made. Their times are on two clocks. */
  async changes({ machine, alarm, limit }: ChangeFilter): Promise<ChangeRecord[]> {
    await this.flush();
    const rows = await this.database.alarmChange.findMany({
      where: { machine, alarm },
      orderBy: { id: "desc" },
      take: limit,
    });
    return rows.map((row) => storedChange.parse(row));
  }

  /** The time of the latest change that one of a machine's rows made to its alarms, up to the row at `until`. */
  async lastJudgedChange(machine: string, until: Micros): Promise<Micros | undefined> {
    const { alarm, alarmChange } = this.database;
    const own = { machine, rule: { notIn: RULES_OF_THE_CLOCK } };
    const upTo = { lte: until };
    // An alarm is saved before the note of its change, so a crash can leave the one without the other.
    const [raised, cleared, changed] = await Promise.all([
      alarm.aggregate({ where: { ...own, raisedAt: upTo }, _max: { raisedAt: true } }),
      alarm.aggregate({ where: { ...own, clearedAt: upTo }, _max: { clearedAt: true } }),
      alarmChange.aggregate({
        where: { ...own, kind: { in: ["rose", "stepped-down"] }, time: upTo },
        _max: { time: true },
      }),
    ]);
    const times = [raised._max.raisedAt, cleared._max.clearedAt, changed._max.time].filter((time) => time !== null);
    return times.length > 0 ? Math.max(...times.map(Number)) : undefined;
  }

  /** Those whose conditions went away in the latest changes. */
  async latelyEnded(): Promise<Alarm[]> {
    const changes = await this.changes({ limit: LATEST_CHANGES });
    const ids = changes.flatMap(({ kind, alarm }) => (kind === "ended" && alarm !== null ? alarm : []));
    const rows = await this.database.alarm.findMany({ where: { id: { in: ids } }, orderBy: { clearedAt: "asc" } });
    return rows.map((row) => storedAlarm.parse(row));
  }

  async suppressions(): Promise<Suppression[]> {
    await this.flush();
    return (await this.database.suppression.findMany()).map((row) => storedSuppression.parse(row));
  }

  /** One that was refused is listed from memory for as long as it is open. */
  private noteDone(alarm: Alarm, isSaved: boolean): void {
    const { id, machine } = alarm;
    if (this.unsaved.get(id) !== alarm) return;
    if (isSaved || alarm.state === "cleared") this.unsaved.delete(id);
    const ids = this.unsavedByMachine.get(machine);
    ids?.delete(id);
    if (ids?.size === 0) this.unsavedByMachine.delete(machine);
  }

  private write({ row, update, record, news, onDone }: Saving): void {
    const { database, announce, writes } = this;
    const note: Write = () => database.alarmChange.create({ data: record });
    if (!announce) {
      writes.put(row, () => firstAccepted([update], (refused) => onDone?.(refused === 0)));
      writes.append(note);
      return;
    }
    // No worker shows what is not announced, so what the database refuses is left out, and the news still goes.
    const attempts = [[update, note], [update], []].map(
      (parts) => () => database.$transaction([...parts.map((part) => part()), announce(...news)]),
    );
    writes.append(() => firstAccepted(attempts, (refused) => onDone?.(refused < 2)));
  }
}

/** Makes the first write that is not refused for its content, tells how many were, and then throws the first refusal. */
async function firstAccepted(writes: (() => Promise<unknown>)[], onDone: (refused: number) => void): Promise<void> {
  const refusals: unknown[] = [];
  for (const write of writes) {
    try {
      await write();
      break;
    } catch (error) {
      if (!isRefusedContent(error)) throw error;
      refusals.push(error);
    }
  }
  onDone(refusals.length);
  if (refusals.length > 0) throw refusals[0];
}

function passes(alarm: Alarm, { machine, open, from = -Infinity, to = Infinity }: AlarmFilter): boolean {
  const isInRange = alarm.raisedAt < to && (alarm.clearedAt ?? Infinity) >= from;
  return isInRange && alarm.machine === (machine ?? alarm.machine) && !(open && alarm.state === "cleared");
}

function newestFirst(a: Alarm, b: Alarm): number {
  return b.raisedAt - a.raisedAt || Number(a.id > b.id) - Number(a.id < b.id);
}
