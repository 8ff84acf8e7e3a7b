import type { BoundedStream } from "./bounded-stream";

/**
 * A large message is read in steps, and other machines' messages must be read meanwhile. So it counts for no more
 * than this against a connection's bound, which then admits four of them.
 */
const HEAVIEST = 512 * 1024;

/** Its type and length, with the last two bytes left for a message's id. */
const PUBACK = 0x4002_0000;

export function pubacksOf(messageIds: number[]): Buffer {
  const packets = Buffer.allocUnsafe(4 * messageIds.length);
  messageIds.forEach((id, index) => packets.writeUInt32BE(PUBACK + id, 4 * index));
  return packets;
}

/** Messages that wait for the same sync. */
interface Group<Answer> {
  stored: Promise<void> | undefined;
  weight: number;
  answers: Answer[];
}

/** Holds one connection's acknowledgements until their messages are stored, and lets them go in order, a sync at a time. */
export class Acknowledgements<Answer> {
  /** Resolves once all that it holds now have been sent. */
  sent: Promise<void> = Promise.resolve();
  private newest: Group<Answer> | undefined;

  constructor(
    private readonly stream: Pick<BoundedStream, "owe" | "release">,
    private readonly send: (answers: Answer[]) => void,
  ) {}

  /** A message that needs no answer still counts against the connection's bound until it is stored. */
  add(stored: Promise<void> | undefined, weight: number, answer: Answer | undefined): void {
    const group = this.newest && (!stored || stored === this.newest.stored) ? this.newest : this.open(stored);
    const counted = Math.min(weight, HEAVIEST);
    this.stream.owe(counted);
    group.weight += counted;
    if (answer !== undefined) group.answers.push(answer);
  }

  private open(stored: Promise<void> | undefined): Group<Answer> {
    const group: Group<Answer> = { stored, weight: 0, answers: [] };
    const release = (): void => {
      if (this.newest === group) this.newest = undefined;
      this.stream.release(group.weight);
      this.send(group.answers);
    };
    this.sent = (this.newest || !stored ? this.sent.then(() => stored) : stored).then(release);
    return (this.newest = group);
  }
}
