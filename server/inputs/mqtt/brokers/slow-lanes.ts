import { setImmediate as nextTurn } from "node:timers/promises";
import { MINUTE, SECOND, type Clock, type Micros } from "../../../lib/time";
import type { Message, Receive } from "../message";
import { weightOf } from "./bounded-stream";

/** By weight: about 1,000 small messages a second. */
const FLOOD = 256 * 1024;
const LONGEST_LANE = 32 * 1024 * 1024;
const ALL_LANES = 64 * 1024 * 1024;
/** What the lanes get of each turn, in which the connection may read twenty times as many small messages. */
const SLICE = 24 * 1024;
const MOST_UNSTORED = 2 * 1024 * 1024;

interface Lane {
  /** Oldest last. It is refilled from `newer`, since taking from the front of a long array is slow. */
  older: Message[];
  newer: Message[];
  weight: number;
}

export interface LaneOptions {
  machineOf: (topic: string) => string | undefined;
  receive: Receive;
  clock: Clock;
}

/**
 * All machines share one connection to the plant's broker, so a flood would queue in front of the others' data.
 * A flooding machine's QoS 0 messages wait here instead, for whatever time the rest leave.
 */
export class SlowLanes {
  private readonly lanes = new Map<string, Lane>();
  private weight = 0;
  private readonly thisSecond = new Map<string, number>();
  private second = 0;
  private readonly dropped = new Map<string, { count: number; time: Micros }>();
  /** Resolves once the lanes are empty. */
  emptied: Promise<void> = Promise.resolve();

  constructor(private readonly options: LaneOptions) {}

  /** False if the message is to be received at once. */
  holdsBack(message: Message): boolean {
    const now = this.options.clock();
    const weight = weightOf(message.payload);
    const machine = this.options.machineOf(message.topic) ?? "An unknown machine";
    if (!this.isFlooding(machine, weight, now) && !this.lanes.has(machine)) return false;

    const lane = this.lanes.get(machine) ?? { older: [], newer: [], weight: 0 };
    if (lane.weight + weight > LONGEST_LANE || this.weight + weight > ALL_LANES) {
      this.dropped.set(machine, { count: (this.dropped.get(machine)?.count ?? 0) + 1, time: now });
      return true;
    }
    if (this.weight === 0) this.emptied = this.emptied.then(() => this.empty());
    // A copy, since a payload is a view that would keep the whole of its read in memory.
    lane.newer.push({ ...message, payload: Buffer.from(message.payload) });
    lane.weight += weight;
    this.weight += weight;
    this.lanes.set(machine, lane);
    return true;
  }

  warnings(): string[] {
    return [...this.dropped]
      .filter(([, { time }]) => this.options.clock() - time < 10 * MINUTE)
      .map(
        ([machine, { count }]) =>
          `${machine} sends more than the server can take: ${count} of its QoS 0 messages were dropped.`,
      );
  }

  clear(): void {
    this.lanes.clear();
    this.weight = 0;
  }

  private isFlooding(machine: string, weight: number, now: Micros): boolean {
    if (Math.floor(now / SECOND) !== this.second) this.thisSecond.clear();
    this.second = Math.floor(now / SECOND);
    const before = this.thisSecond.get(machine) ?? 0;
    this.thisSecond.set(machine, before + weight);
    return before > FLOOD;
  }

  /** A message from each lane in turn. */
  private async empty(): Promise<void> {
    let [sinceTurn, sinceStored] = [SLICE, 0];
    const unstored = new Set<Promise<void>>();
    // A lane that is put back comes round again.
    for (const [machine, lane] of this.lanes) {
      if (sinceTurn >= SLICE) sinceTurn = await nextTurn(0);
      if (!this.lanes.delete(machine)) continue;
      if (lane.older.length === 0) [lane.older, lane.newer] = [lane.newer.reverse(), []];
      const message = lane.older.pop();
      if (!message) continue;
      const weight = weightOf(message.payload);
      lane.weight -= weight;
      this.weight -= weight;
      if (lane.weight > 0) this.lanes.set(machine, lane);

      const stored = this.options.receive(message);
      if (stored) unstored.add(stored);
      sinceTurn += weight;
      sinceStored += weight;
      if (sinceStored < MOST_UNSTORED) continue;
      await Promise.all(unstored);
      unstored.clear();
      sinceStored = 0;
    }
  }
}
