import type { Micros } from "../../lib/time";
import type { Sample } from "../machines/channels";
import type { LiveChannel } from "./live-channel";

/** One instant's values, on their way through a monitor. It is filled again for the next, so one that waits is a copy. */
export class Row {
  time: Micros = NaN;
  /** On the server's clock. */
  arrival: Micros = NaN;
  hasWrongClock = false;
  /** How many of `channels` and `values` are in use. */
  size = 0;
  channels: LiveChannel[] = [];
  values: number[] = [NaN];

  start(time: Micros, arrival: Micros, hasWrongClock: boolean): this {
    this.time = time;
    this.arrival = arrival;
    this.hasWrongClock = hasWrongClock;
    this.size = 0;
    return this;
  }

  add(channel: LiveChannel, value: number): void {
    this.channels[this.size] = channel;
    this.values[this.size++] = value;
  }

  channel(index: number): LiveChannel {
    const channel = this.channels[index];
    if (!channel) throw new RangeError(`a row of ${this.size} has no value ${index}`);
    return channel;
  }

  value(index: number): number {
    return this.values[index] ?? NaN;
  }

  /** −1 if it has no value of that channel. */
  indexOf(channel: LiveChannel): number {
    for (let index = 0; index < this.size; index++) if (this.channels[index] === channel) return index;
    return -1;
  }

  remove(index: number): void {
    this.channels.copyWithin(index, index + 1, this.size);
    this.values.copyWithin(index, index + 1, this.size--);
  }

  /** The other's values take the place of these. */
  merge(other: Row): void {
    this.arrival = other.arrival;
    for (let from = 0; from < other.size; from++) {
      const index = this.indexOf(other.channel(from));
      if (index < 0) this.add(other.channel(from), other.value(from));
      else this.values[index] = other.value(from);
    }
  }

  copy(): Row {
    const copy = new Row().start(this.time, this.arrival, this.hasWrongClock);
    copy.size = this.size;
    copy.channels = this.channels.slice(0, this.size);
    copy.values = this.values.slice(0, this.size);
    return copy;
  }

  toSample(): Sample {
    const values: Record<string, number> = {};
    for (let index = 0; index < this.size; index++) values[this.channel(index).name] = this.value(index);
    return { time: this.time, values };
  }
}
