import type { Connection } from "../../inputs/mqtt/brokers/broker";
import type { OnStop } from "../../lib/stops";
import { SECOND, type Clock, type Micros } from "../../lib/time";
import type { Report } from "../plant/report";
import type { RuntimeParts } from "../plant/shard-runtime";
import { startSessionlessBroker } from "./sessionless-broker";

/** After a restart of the broker, the workers come back to it at different moments. */
const PATIENCE: Micros = 5 * SECOND;

/** Whether this worker reaches the broker, by a connection that it keeps even while it holds no shard. */
export class BrokerReach {
  private aloneSince: Micros | undefined;

  private constructor(
    private readonly connection: Connection,
    private readonly clock: Clock,
  ) {}

  static async start(parts: RuntimeParts, onStop: OnStop): Promise<BrokerReach> {
    const broker = await startSessionlessBroker(parts, onStop);
    const connection = broker.connect({ topics: [], receive: () => undefined });
    await broker.open();
    return new BrokerReach(connection, parts.clock);
  }

  get problem(): string | undefined {
    return this.connection.state.problem;
  }

  /** Whether to hand the shards on. If no worker has the broker, each keeps its own and raises their `no-data` alarms. */
  shouldStandDown([own, ...others]: Report[]): boolean {
    const isCutOff = this.problem !== undefined && own?.intakeProblem !== undefined;
    if (!isCutOff || others.every(({ intakeProblem }) => intakeProblem !== undefined)) this.aloneSince = undefined;
    else this.aloneSince ??= this.clock();
    return this.aloneSince !== undefined && this.clock() - this.aloneSince >= PATIENCE;
  }
}
