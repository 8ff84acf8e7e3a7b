import { declaredAndStandard, type ChannelKeys } from "./declared-channels";
import type { Reading, Readings } from "./readings";

/** `onBottom` or `cutting`, unless the machine's file has given that name to a measurement. */
export class FlagChannel {
  private readonly reading: Reading | undefined;

  constructor(machine: ChannelKeys, readings: Readings, name: string) {
    this.reading = declaredAndStandard(machine).get(name)?.unit === "" ? readings.of(name) : undefined;
  }

  /** Undefined while the flag is not arriving. */
  get isSet(): boolean | undefined {
    return this.reading?.isFresh ? this.reading.value >= 0.5 : undefined;
  }
}
