import { rank, type Alarm, type Priority } from "../../core/alarms/alarm";
import type { MachineView } from "../../core/monitor/view";
import type { Broker, Connection } from "../../inputs/mqtt/brokers/broker";
import { SECOND, toIso, type Clock, type Micros } from "../../lib/time";
import { isUnseen, NO_DATA } from "../../shared/alarm-standing";

/** Outside `whirlwatch/`, where every topic is a machine's data. */
const TOPICS = "whirlwatch-light";
const SERVER_TOPIC = `${TOPICS}/_server`;
/** A retained green outlives its server, so a light's controller needs a pulse to miss. */
const PULSE: Micros = 30 * SECOND;

export interface Light {
  light: "red" | "amber" | "blue" | "green" | "off";
  /** An active alarm waits for an acknowledgement. */
  flashing: boolean;
}

const UNWATCHED: Light = { light: "blue", flashing: false };

/** A shelved alarm stops flashing and keeps its colour, since green would say that all is well. */
export function lightOf(state: MachineView["state"], alarms: Alarm[], least: Priority): Light {
  const active = alarms.filter(({ clearedAt, priority }) => clearedAt === null && rank(priority) >= rank(least));
  const priorities = active.filter(({ rule }) => rule !== NO_DATA).map(({ priority }) => priority);
  const flashing = active.some(isUnseen);
  if (priorities.length > 0) return { light: priorities.includes("high") ? "red" : "amber", flashing };
  return { light: state === "no-data" ? "blue" : "green", flashing };
}

/** Keeps one retained message for each machine. A light is a state and no queue: after an outage, only the newest counts. */
export class StackLights {
  failure: string | undefined;
  private connection: Connection | undefined;
  /** What the broker is known to hold, by machine. */
  private readonly shown = new Map<string, Light & { at: Micros }>();

  constructor(
    private readonly broker: Broker,
    private readonly clock: Clock,
  ) {}

  /** Publishes those that have changed or are due, and takes away the rest. It never rejects. */
  async show(lights: Map<string, Light>): Promise<void> {
    if (lights.size === 0 && this.shown.size === 0) return void (this.failure = undefined);
    const now = this.clock();
    const due = [...lights].filter(([machine, { light, flashing }]) => {
      const shown = this.shown.get(machine);
      return shown?.light !== light || shown.flashing !== flashing || now - shown.at >= PULSE;
    });
    const gone = [...this.shown.keys()].filter((machine) => !lights.has(machine));
    if (due.length + gone.length === 0) return;
    try {
      await this.connect().firstTry;
      await Promise.all([
        ...due.map(async ([machine, light]) => {
          await this.publish(`${TOPICS}/${machine}`, JSON.stringify({ ...light, time: toIso(now) }));
          this.shown.set(machine, { ...light, at: now });
        }),
        ...gone.map(async (machine) => {
          await this.publish(`${TOPICS}/${machine}`, "");
          this.shown.delete(machine);
        }),
      ]);
      this.failure = undefined;
    } catch {
      this.failure = `the broker at ${this.broker.url} did not take the lights`;
    }
  }

  /** Makes every light due. */
  renew(): void {
    for (const shown of this.shown.values()) shown.at = -Infinity;
  }

  /** Nobody watches from here on, and no light may go on saying that all is well. */
  async darken(): Promise<void> {
    if (!this.connection) return;
    await this.show(new Map([...this.shown.keys()].map((machine) => [machine, UNWATCHED])));
    await this.publish(SERVER_TOPIC, "offline").catch(() => undefined);
  }

  async stop(): Promise<void> {
    await this.connection?.stop();
  }

  private publish(topic: string, payload: string): Promise<void> {
    return this.connect().publish({ topic, payload, retain: true });
  }

  /** Only once there is a light, so that a site without one has no second session on its broker. */
  private connect(): Connection {
    return (this.connection ??= this.broker.connect({
      name: "lit",
      topics: [],
      receive: () => Promise.resolve(),
      will: { topic: SERVER_TOPIC, payload: "offline", retain: true },
      onConnect: () => {
        this.renew();
        // The embedded broker calls this before it has returned the connection.
        queueMicrotask(() => void this.publish(SERVER_TOPIC, "online").catch(() => undefined));
      },
    }));
  }
}
