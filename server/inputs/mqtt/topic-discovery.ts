import type { SparkplugTopic } from "../../core/decoders/sparkplug-topic";
import type { Machine } from "../../core/machines/kinds";
import { MINUTE, type Clock, type Micros } from "../../lib/time";
import { SourceTable } from "../mapping/source-table";
import type { Broker, Connection } from "./brokers/broker";
import type { Intake } from "./intake";
import type { Message } from "./message";
import { rebirthOf } from "./sparkplug/host";
import { TopicRoutes } from "./topic-routes";

const EVERYTHING = ["#"];
const NOTHING: string[] = [];
const LINGER: Micros = MINUTE;

export interface TopicDiscoveryOptions {
  broker: Broker;
  intake: Intake;
  /** The machines whose data other shard runtimes take. */
  others?: () => Machine[];
  clock: Clock;
}

/**
 * Listens to every topic, to find those that no machine claims. A plant's broker may carry far more than this
 * server's data, so there it listens only while someone is looking, and on a connection that holds nothing up.
 */
export class TopicDiscovery {
  private connection: Connection | undefined;
  private until: Micros = -Infinity;
  private readonly otherSources = new SourceTable();
  private readonly otherRoutes = new TopicRoutes(this.otherSources);
  private otherMachines = new Set<string>();

  constructor(private readonly options: TopicDiscoveryOptions) {
    if (options.broker.isEmbedded) this.look();
  }

  get problem(): string | undefined {
    return this.connection?.state.problem;
  }

  /** Someone is looking. */
  look(): void {
    const { broker, clock } = this.options;
    this.until = broker.isEmbedded ? Infinity : clock() + LINGER;
    if (this.connection) return this.connection.subscribe(EVERYTHING);
    const receive = (message: Message): undefined => this.overhear(message);
    this.connection = broker.connect({ name: "all", topics: EVERYTHING, qos: 0, receive });
    this.refresh();
  }

  /** Call it when the machines have changed. */
  refresh(): void {
    const { intake, others } = this.options;
    if (!others || !this.connection) return;
    const machines = others();
    this.otherSources.compile(machines);
    this.otherRoutes.clear();
    this.otherMachines = new Set(machines.map(({ id }) => id));
    intake.unclaimed.handOver((topic) => this.isOthers(topic), intake.claimed);
  }

  /** A Sparkplug node names its metrics only in a birth, which may have been long ago. */
  async askForBirth(sender: SparkplugTopic): Promise<void> {
    this.look();
    await this.connection?.publish(rebirthOf(sender, this.options.clock()));
  }

  tick(): void {
    if (this.options.clock() > this.until) this.connection?.subscribe(NOTHING);
  }

  private overhear(message: Message): undefined {
    if (this.otherMachines.size === 0 || !this.isOthers(message.topic)) this.options.intake.overhear(message);
  }

  private isOthers(topic: string): boolean {
    return this.otherRoutes.isClaimed(topic, (machine) => this.otherMachines.has(machine));
  }
}
