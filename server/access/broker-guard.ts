import type { Logger } from "pino";
import type { Clock, Micros } from "../lib/time";
import type { Device, Devices } from "./devices";
import { digestOf } from "./secrets";
import { isReserved, TopicRights } from "./topic-rights";

/** What one connection to the embedded broker may do. */
export interface BrokerPass {
  /** The id to know it by. MQTT lets a client take over the session of any id, so each device has ids of its own. */
  clientId: (asked: string) => string;
  mayPublish: (topic: string) => boolean;
  maySubscribe: (filter: string) => boolean;
  /** `close` is called when the pass stops being good. Call the result once the connection has gone. */
  onRevoked: (close: () => void) => () => void;
}

export interface DeviceActivity {
  connections: number;
  /** The newest since the server started, or the device was changed. */
  refusal?: { time: Micros; reason: string };
}

export interface BrokerGuardOptions {
  devices: Pick<Devices, "list">;
  /** Whether a client needs no password while there are this many devices. */
  isOpenWith: (devices: number) => boolean;
  clock: Clock;
  log: Pick<Logger, "warn">;
}

/** The connections that share one set of rights. */
interface Party {
  rights: Pick<TopicRights, "mayPublish" | "maySubscribe">;
  closers: Set<() => void>;
  isRevoked?: boolean;
  refusal?: DeviceActivity["refusal"];
}

/** Decides who may use the embedded broker, from memory, since it is asked for each message. */
export class BrokerGuard {
  private readonly known = new Map<string, Party & { device: Device }>();
  private anonymous: Party | undefined;

  constructor(private readonly options: BrokerGuardOptions) {}

  get needsPassword(): boolean {
    return this.anonymous === undefined;
  }

  /** Reads the devices again, and cuts off the connections whose rights have changed. */
  async refresh(): Promise<void> {
    const devices = new Map((await this.options.devices.list()).map((device) => [device.name, device]));
    for (const [name, party] of this.known) {
      if (JSON.stringify(devices.get(name)) === JSON.stringify(party.device)) continue;
      this.known.delete(name);
      revoke(party);
    }
    for (const [name, device] of devices)
      if (!this.known.has(name)) this.known.set(name, { device, rights: new TopicRights(device), closers: new Set() });

    if (this.options.isOpenWith(devices.size)) {
      this.anonymous ??= {
        rights: { mayPublish: (topic) => !isReserved(topic), maySubscribe: () => true },
        closers: new Set(),
      };
    } else if (this.anonymous) {
      revoke(this.anonymous);
      this.anonymous = undefined;
    }
  }

  /** Undefined refuses the connection. */
  admit(name: string = "", password: Buffer | string = ""): BrokerPass | undefined {
    const party = this.known.get(name);
    if (!party) return this.anonymous && this.passFor("", this.anonymous);
    if (digestOf(password) === party.device.secretHash) return this.passFor(name, party);
    this.refuse(name, party, "gave a wrong password");
    return undefined;
  }

  activityOf(name: string): DeviceActivity {
    const party = this.known.get(name);
    return { connections: party?.closers.size ?? 0, refusal: party?.refusal };
  }

  private passFor(name: string, party: Party): BrokerPass {
    const { rights, closers } = party;
    const refuse = (what: string, topic: string): false =>
      this.refuse(name, party, `may not ${what} to ${topic.slice(0, 200)}`);
    return {
      clientId: (asked) => `${name}:${asked}`,
      mayPublish: (topic) => !party.isRevoked && (rights.mayPublish(topic) || refuse("publish", topic)),
      maySubscribe: (filter) => !party.isRevoked && (rights.maySubscribe(filter) || refuse("subscribe", filter)),
      onRevoked(close) {
        closers.add(close);
        return () => void closers.delete(close);
      },
    };
  }

  private refuse(name: string, party: Party, reason: string): false {
    const { clock, log } = this.options;
    // A gateway tries again and again, and the devices page shows the newest refusal.
    if (!party.refusal) log.warn(`the broker refused ${name || "a client"}, which ${reason}`);
    party.refusal = { time: clock(), reason };
    return false;
  }
}

function revoke(party: Party): void {
  party.isRevoked = true;
  for (const close of party.closers) close();
}
