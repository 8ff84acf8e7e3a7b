import type { Logger } from "pino";
import type { AlarmListener } from "../../core/alarms/change";
import type { Fault } from "../../core/alarms/system";
import type { Overview } from "../../core/monitor/overview";
import { MINUTE, type Clock, type Micros } from "../../lib/time";
import { incidentOf } from "../../shared/alarm-standing";
import { messageOf } from "../../shared/messages/catalogue";
import type { AlarmRecords } from "../../storage/records/alarm-records";
import { sendEmail } from "./email";
import { composeMessage, type OutgoingMessage, type Wording } from "./message";
import { newNotification, Undelivered, type Notification } from "./notification";
import { Outbox } from "./outbox";
import type { NotificationRecords } from "./records";
import { Route } from "./route";
import type { StackLights } from "./stack-lights";
import { covers, settingsOf, takesMessages, type Draft, type MessageTarget, type Target } from "./target";
import { wantedLights } from "./wanted-lights";
import { sendWebhook } from "./webhook";

export interface NotifierOptions {
  /** The live one. A replay has a monitor of its own, and so sends nothing. */
  overview: Overview;
  records: NotificationRecords;
  alarms: Pick<AlarmRecords, "latelyEnded">;
  lights: StackLights;
  plant: Wording;
  clock: Clock;
  log: Logger;
}

export interface TargetHealth {
  waiting: number;
  /** Why the last try failed, if it did. */
  failure: string | null;
}

const ANSWER_WITHIN_MS = 10_000;
/** A shorter failure is a hiccup that the retries cover. */
const FAULT_AFTER: Micros = MINUTE;

/** Tells people and lights of alarms. An alarm only ever adds to a queue in memory, so nothing here can delay one. */
export class Notifier {
  private readonly byId = new Map<string, Target>();
  private readonly routes = new Map<string, Route>();
  private readonly stopping = new AbortController();
  /** Other workers' alarms go on changing while this one loads. */
  private missed: Parameters<AlarmListener>[] | undefined;
  private readonly onAlarm: AlarmListener = (alarm, change) => {
    this.missed?.push([alarm, change]);
    for (const route of this.routes.values()) route.noteChange(alarm, change);
  };

  constructor(private readonly options: NotifierOptions) {}

  get targets(): Target[] {
    return [...this.byId.values()].sort((a, b) => a.name.localeCompare(b.name));
  }

  find(id: string): Target | undefined {
    return this.byId.get(id);
  }

  async load(): Promise<void> {
    const { overview, records, alarms } = this.options;
    const open = overview.openAlarms();
    this.missed = [];
    overview.events.on("alarm", this.onAlarm);
    const [targets, ended] = await Promise.all([records.targets(), alarms.latelyEnded()]);
    const earlier = await records.unfinished([...new Set([...open, ...ended].map(incidentOf))]);
    for (const target of targets) {
      this.byId.set(target.id, target);
      if (!takesMessages(target)) continue;
      const own = earlier.filter((notification) => notification.target === target.id);
      this.addRoute(target, own).resume(open, own, ended);
    }
    const { missed } = this;
    this.missed = undefined;
    for (const news of missed) this.onAlarm(...news);
  }

  /** A new target is told of the alarms that are unacknowledged now. */
  async save(draft: Draft, before?: Target): Promise<Target> {
    const target = { ...settingsOf(draft, before), id: before?.id ?? crypto.randomUUID() };
    await this.options.records.saveTarget(target);
    this.byId.set(target.id, target);
    const route = this.routes.get(target.id);
    if (!takesMessages(target)) {
      this.dropRoute(target.id);
    } else if (route) {
      route.target = target;
      route.outbox.forgive();
    } else {
      this.addRoute(target, []).resume(this.options.overview.openAlarms(), []);
    }
    return target;
  }

  async remove(id: string): Promise<void> {
    this.dropRoute(id);
    this.byId.delete(id);
    await this.options.records.writes.flush();
    await this.options.records.removeTarget(id);
  }

  /** Tries once, past the queue, and gives the reason if that failed. */
  async test(target: Target): Promise<string | null> {
    const { clock, records, lights } = this.options;
    if (!takesMessages(target)) {
      if (!this.options.overview.tiles().some(({ id }) => covers(target, id))) return "it covers no machine";
      lights.renew();
      await this.showLights();
      return lights.failure ?? null;
    }
    const now = clock();
    const test = newNotification({ target: target.id, event: "test", incident: "", alarms: [], dueAt: now }, now);
    const failure = await this.send(target, test).then(
      () => null,
      (error: unknown) => (error instanceof Undelivered ? error.message : "it could not be sent"),
    );
    if (failure === null) this.routes.get(target.id)?.outbox.forgive();
    records.save({ ...test, attempts: 1, state: failure === null ? "sent" : "failed", failure });
    return failure;
  }

  healthOf({ id }: Target): TargetHealth {
    const outbox = this.routes.get(id)?.outbox;
    const failure = outbox ? outbox.failure?.why : this.options.lights.failure;
    return { waiting: outbox?.waiting.length ?? 0, failure: failure ?? null };
  }

  /** The newest messages, each with its title. Those of a removed target are left out. */
  async recent(limit: number): Promise<(Notification & { title: string })[]> {
    return (await this.options.records.newest(limit)).flatMap((notification) => {
      const target = this.routes.get(notification.target)?.target;
      return target ? [{ ...notification, title: this.word(target, notification).title }] : [];
    });
  }

  /** Those who rely on a message cannot notice that it is missing, so the screens have to. */
  fault(): Fault | undefined {
    const now = this.options.clock();
    const failing = [...this.routes.values()].flatMap(({ target, outbox: { failure } }) =>
      failure && (failure.isLost || now - failure.since >= FAULT_AFTER)
        ? { name: target.name, cause: failure.why }
        : [],
    );
    if (failing.length === 0) return undefined;
    return {
      priority: "medium",
      message: messageOf("notifications.failing", { targets: failing }),
      advice: messageOf("notifications.advice"),
    };
  }

  /** Sends what is due. Each target goes at its own pace, so there is no need to wait for this. */
  async deliver(): Promise<void> {
    await Promise.all([...this.routes.values()].map(({ outbox }) => outbox.deliver(this.stopping.signal)));
  }

  showLights(): Promise<void> {
    const { overview, lights } = this.options;
    return lights.show(wantedLights(this.targets, overview));
  }

  /** A message that is cut off goes again after the next start. */
  async stop(): Promise<void> {
    this.options.overview.events.off("alarm", this.onAlarm);
    this.stopping.abort();
    await this.deliver();
    await this.options.records.writes.flush();
  }

  private addRoute(target: MessageTarget, earlier: Notification[]): Route {
    const { clock, records, log } = this.options;
    const outbox: Outbox = new Outbox({
      target: target.id,
      clock,
      restored: earlier.filter(({ state }) => state === "waiting"),
      send: (notification) => this.send(route.target, notification),
      onChange(notification) {
        records.save(notification);
        route.note(notification);
        const { id, state, failure } = notification;
        if (state === "failed")
          log.warn({ notification: id, target: route.target.name }, `not delivered: ${failure ?? ""}`);
      },
    });
    const route = new Route(target, outbox, clock);
    this.routes.set(target.id, route);
    return route;
  }

  private dropRoute(id: string): void {
    this.routes.get(id)?.outbox.cancelAll();
    this.routes.delete(id);
  }

  private word(target: MessageTarget, notification: Notification): OutgoingMessage {
    return composeMessage(notification, target, this.options.plant);
  }

  private async send(target: MessageTarget, notification: Notification): Promise<void> {
    // So that a message which a crash cuts off goes again under the same id.
    await this.options.records.writes.flush();
    this.stopping.signal.throwIfAborted();
    const message = this.word(target, notification);
    // Node 20 can collect an AbortSignal.timeout that only AbortSignal.any holds, and then it never fires.
    const cutOff = new AbortController();
    const abort = (): void => cutOff.abort();
    const timer = setTimeout(abort, ANSWER_WITHIN_MS);
    this.stopping.signal.addEventListener("abort", abort);
    try {
      if (target.kind === "email") await sendEmail(target, message, cutOff.signal);
      else await sendWebhook(target, message, this.options.clock(), cutOff.signal);
    } finally {
      clearTimeout(timer);
      this.stopping.signal.removeEventListener("abort", abort);
    }
  }
}
