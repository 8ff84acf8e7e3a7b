import type { SparkplugTopic } from "../decoders/sparkplug-topic";
import { MINUTE, type Clock, type Micros } from "../time";
import type { Broker, Connection } from "./brokers/broker";
import type { Intake } from "./intake";
import { rebirthOf } from "./sparkplug/host";

const EVERYTHING = ["#"];
const NOTHING: string[] = [];
const LINGER: Micros = MINUTE;

/**
 * Listens to every topic, to find those that no machine claims. A plant's broker may carry far more than this
 * server's data, so there it listens only while someone is looking, and on a connection that holds nothing up.
 */
export class Lookout {
  private connection: Connection | undefined;
  private until: Micros = -Infinity;

  constructor(
    private readonly broker: Broker,
    private readonly intake: Intake,
    private readonly clock: Clock,
  ) {
    if (broker.isEmbedded) this.look();
  }

  get problem(): string | undefined {
    return this.connection?.state.problem;
  }

  /** Someone is looking. */
  look(): void {
    this.until = this.broker.isEmbedded ? Infinity : this.clock() + LINGER;
    this.connection ??= this.broker.connect({
      name: "all",
      topics: EVERYTHING,
      qos: 0,
      receive: (message) => Promise.resolve(this.intake.overhear(message)),
    });
    this.connection.follow(EVERYTHING);
  }

  /** A Sparkplug node names its metrics only in a birth, which may have been long ago. */
  async askForBirth(sender: SparkplugTopic): Promise<void> {
    this.look();
    await this.connection?.publish(rebirthOf(sender, this.clock()));
  }

  tick(): void {
    if (this.clock() > this.until) this.connection?.follow(NOTHING);
  }
}
