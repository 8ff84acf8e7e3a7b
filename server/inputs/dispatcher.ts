import type { Logger } from "pino";
import type { Decoded } from "../core/decoders/decoder";
import type { Steps } from "../lib/steps";
import type { Micros } from "../lib/time";
import { Inlet, type Outlets } from "./inlet";
import { MachineQueues } from "./machine-queues";
import type { DecodeContext } from "./mapping/context";
import type { SourceReader } from "./mapping/source-reader";

export interface DispatcherOptions {
  destination: Outlets["destination"];
  history: Pick<Outlets, "record"> & { synced: () => Promise<void> };
  log: Logger;
}

/** Where every input delivers. It maps what a source sent to a machine's channels, and has that judged and stored. */
export class Dispatcher {
  samples = 0;
  private readonly inlets = new Map<string, Inlet>();
  private readonly queues = new MachineQueues();

  private readonly outlets: Outlets = {
    destination: (machine) => this.options.destination(machine),
    record: (machine, batch) => {
      this.samples += batch.length;
      this.options.history.record(machine, batch);
    },
  };

  constructor(private readonly options: DispatcherOptions) {}

  /** Undefined for a machine that is not watched here. A change to its channels gives a new one. */
  inletOf(machine: string): Inlet | undefined {
    const destination = this.options.destination(machine);
    const known = this.inlets.get(machine);
    if (!destination) return undefined;
    if (known?.channels === destination.channels) return known;
    const inlet = new Inlet(machine, destination.channels, this.outlets, known);
    this.inlets.set(machine, inlet);
    return inlet;
  }

  forgetRetired(): void {
    for (const machine of this.inlets.keys()) if (!this.options.destination(machine)) this.inlets.delete(machine);
  }

  /** Whether an earlier message of this machine is still being read, so that only `run` may deliver to it. */
  isBusy(machine: string): boolean {
    return this.queues.isBusy(machine);
  }

  /** Runs a delivery after the earlier ones to the same machines. Resolves once it is stored, and never rejects. */
  run(machines: readonly string[], delivery: Steps): Promise<void> {
    const report = (error: unknown): void =>
      this.options.log.error(error, `a message for ${machines.join(", ")} could not be handled`);
    try {
      const ended = this.queues.run(machines, delivery);
      if (ended) return ended.catch(report).then(() => this.synced());
    } catch (error) {
      report(error);
    }
    return this.synced();
  }

  /** All that has been delivered is on disk. Whatever one sync covers has the same promise. */
  synced(): Promise<void> {
    return this.options.history.synced();
  }

  /** Resolves once the deliveries that are under way have ended. */
  flush(): Promise<void> {
    return this.queues.flush();
  }

  /** Rows of named fields go through the source's mappings. */
  *deliverRows(reader: SourceReader, decoded: Decoded, now: Micros, reject: DecodeContext["reject"]): Steps {
    const inlet = this.inletOf(reader.machine);
    if (!inlet) return;
    const context = inlet.contextOf(now, reject, reader.localTime);
    const samples = yield* reader.samplesOf(decoded, context, now);
    reader.traffic.count(now, context.senderClock);
    yield* inlet.deliverSamples(samples, now, reader.traffic.hasWrongClock);
  }

  /** The source is alive, and says nothing new. */
  *repeatSteadyValues(reader: SourceReader, now: Micros): Steps {
    const inlet = this.inletOf(reader.machine);
    if (inlet) yield* inlet.deliverSamples(yield* reader.repeat(now), now, reader.traffic.hasWrongClock);
  }

  /** The source is known to be gone. */
  lose(reader: SourceReader, now: Micros): void {
    reader.release();
    this.options.destination(reader.machine)?.lose(Object.keys(reader.source.channels), now);
  }
}
