import type { Overview } from "../../core/monitor/overview";
import type { Broker } from "../../inputs/mqtt/brokers/broker";
import type { AlarmRecords } from "../../storage/records/alarm-records";
import type { Report } from "./report";
import type { ShardRuntime } from "./shard-runtime";

/** Its argument and result may cross to another process, so they hold no functions and no classes. */
export type Task<Args, Result> = (runtime: ShardRuntime, args: Args) => Result | Promise<Result>;

/** Every machine, whether this process watches them all or shares them with other workers. */
export interface Plant {
  readonly overview: Overview;
  /** For reading. A change is a task for the shard runtime that holds the alarm. */
  readonly alarms: AlarmRecords;
  readonly broker: Pick<Broker, "url" | "isEmbedded">;
  /** Of this process. */
  report: () => Report;
  /** Of every process. */
  reports: () => Report[];
  /** Gives the way to run a task at the shard runtime of one machine. Each worker has to know the task by the same name. */
  at: <Args, Result>(name: string, task: Task<Args, Result>) => (machine: string, args: Args) => Promise<Result>;
  /** The same, at every shard runtime that is running. */
  atEach: <Args, Result>(name: string, task: Task<Args, Result>) => (args: Args) => Promise<Result[]>;
}
