import type { Channel, MachineSample, Sample } from "../machines/channels";
import { storedPartsOf } from "../machines/waveform";
import { SECOND, type Clock, type Micros } from "../time";
import { LARGEST_MESSAGE } from "./brokers/size-limit";
import { quoted, type Reason } from "./decoder";
import { nativeRoute } from "./native";
import type { Rejections } from "./rejections";

export interface Message {
  topic: string;
  payload: Buffer;
  /** The broker kept it from before we subscribed. */
  retained: boolean;
  /** Its payload was over the limit, and was dropped as it came in. */
  isTooLarge?: boolean;
}

/** Where one machine's live samples go. */
export interface Destination {
  channels: ReadonlyMap<string, Channel>;
  take: (sample: Sample, arrival: Micros) => void;
  warn: (text: string, now: Micros) => void;
}

export interface IntakeOptions {
  clock: Clock;
  rejections: Rejections;
  destination: (machine: string) => Destination | undefined;
  record: (samples: MachineSample[]) => Promise<void>;
}

/** Decodes each message and hands its samples to the monitor, and only then to the disk. */
export class Intake {
  messages = 0;
  samples = 0;
  private lastArrival: Micros = 0;

  constructor(private readonly options: IntakeOptions) {}

  /** Resolves when the message may be acknowledged. Messages resolve in the order that they came. */
  receive(message: Message): Promise<void> {
    const { clock, rejections, record } = this.options;
    // A message counts once for each reason, however many of its rows are wrong.
    const faults = new Map<Reason, string>();
    const samples = this.dispatch(message, (reason, detail) => faults.has(reason) || faults.set(reason, detail));
    const topic = message.topic.slice(0, 200);
    for (const [reason, detail] of faults) rejections.add({ time: clock(), topic, reason, detail });
    this.messages += 1;
    this.samples += samples.length;
    return record(samples);
  }

  private dispatch(
    { topic, payload, retained, isTooLarge }: Message,
    reject: (reason: Reason, detail: string) => void,
  ): MachineSample[] {
    const { machine, decode } = nativeRoute(topic);
    const destination = this.options.destination(machine);
    if (!destination) {
      reject("unknown-machine", `no machine has the id ${quoted(machine)}`);
      return [];
    }
    if (isTooLarge === true || payload.length > LARGEST_MESSAGE) {
      reject("too-large", "a message is at most 4 MiB");
      return [];
    }
    // It was taken when it was new, or else its age is unknown. Either way it says nothing about now.
    if (retained) return [];

    const now = this.options.clock();
    const warn = (text: string): void => destination.warn(text, now);
    const samples = decode(payload, {
      channels: destination.channels,
      arrival: () => this.arrivalAt(now),
      reject,
      warn,
    });
    // A batch may list its newest row first.
    for (const sample of samples.sort((a, b) => a.time - b.time)) destination.take(sample, now);
    return samples.flatMap(storedPartsOf).map((sample) => ({ machine, ...sample }));
  }

  private arrivalAt(now: Micros): Micros {
    const isSameMoment = now <= this.lastArrival && this.lastArrival - now < SECOND;
    this.lastArrival = isSameMoment ? this.lastArrival + 1 : now;
    return this.lastArrival;
  }
}
