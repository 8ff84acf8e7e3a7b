import { Batch } from "../core/machines/batch";
import type { Channel, Sample } from "../core/machines/channels";
import { storedPartsOf } from "../core/machines/waveform";
import { isPauseDue, type Steps } from "../lib/steps";
import { SECOND, type Micros } from "../lib/time";
import type { Message } from "../shared/messages/message";
import type { DecodeContext, Samples } from "./mapping/context";
import type { LocalTime } from "./mapping/local-time";

/** What judges one machine's live samples. */
interface Destination {
  channels: ReadonlyMap<string, Channel>;
  judge: (batch: Batch, arrival: Micros, hasWrongClock: boolean) => void;
  judgeSample: (sample: Sample, arrival: Micros, hasWrongClock: boolean) => void;
  /** Their sender is known to be gone, so these are stale at once. */
  lose: (channels: string[], now: Micros) => void;
  warn: (notice: Message, now: Micros) => void;
}

export interface Outlets {
  record: (machine: string, batch: Batch) => void;
  /** It is asked each time, since a machine may be retired halfway through a large message. */
  destination: (machine: string) => Destination | undefined;
}

/** The way into one machine, as its file stands now: rows go to the history, and to the monitor. */
export class Inlet {
  /** Filled again for each message. */
  readonly batch = new Batch();
  private lastArrival: Micros;

  constructor(
    readonly machine: string,
    readonly channels: ReadonlyMap<string, Channel>,
    private readonly outlets: Outlets,
    predecessor?: Inlet,
  ) {
    this.lastArrival = predecessor?.lastArrival ?? 0;
  }

  /** The rows of `batch`, which are oldest first. They are recorded first, so a rule that throws loses none. */
  deliverBatch(arrival: Micros, hasWrongClock: boolean): void {
    if (this.batch.length === 0) return;
    this.outlets.record(this.machine, this.batch);
    this.outlets.destination(this.machine)?.judge(this.batch, arrival, hasWrongClock);
  }

  *deliverSamples({ live, past }: Samples, arrival: Micros, hasWrongClock: boolean): Steps {
    if (past.length > 0) yield* this.recordOnly(past);
    const { batch } = this;
    batch.clear();
    let index = 0;
    for (const sample of live) {
      const mustPause = isPauseDue(index++);
      if (mustPause || sample.waveform) {
        this.deliverBatch(arrival, hasWrongClock);
        if (mustPause) yield;
        batch.clear();
      }
      if (sample.waveform) {
        yield* this.recordOnly(storedPartsOf(sample));
        this.outlets.destination(this.machine)?.judgeSample(sample, arrival, hasWrongClock);
      } else batch.addSample(sample);
    }
    this.deliverBatch(arrival, hasWrongClock);
  }

  contextOf(now: Micros, reject: DecodeContext["reject"], localTime?: LocalTime): DecodeContext {
    return {
      channels: this.channels,
      arrival: () => this.arrivalAt(now),
      localTime,
      senderClock: { isWrong: false },
      reject,
      warn: (notice) => this.outlets.destination(this.machine)?.warn(notice, now),
    };
  }

  /** Each call gives a later time, so that no two of the machine's samples share one. */
  arrivalAt(now: Micros): Micros {
    const isSameMoment = now <= this.lastArrival && this.lastArrival - now < SECOND;
    this.lastArrival = isSameMoment ? this.lastArrival + 1 : now;
    return this.lastArrival;
  }

  private *recordOnly(samples: Sample[]): Steps {
    const { batch, machine, outlets } = this;
    batch.clear();
    for (const sample of samples) {
      batch.addSample(sample);
      if (!isPauseDue(batch.length)) continue;
      outlets.record(machine, batch);
      yield;
      batch.clear();
    }
    if (batch.length > 0) outlets.record(machine, batch);
    batch.clear();
  }
}
