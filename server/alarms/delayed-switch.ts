import type { Micros } from "../time";

export interface Delays {
  raiseAfter: Micros;
  clearAfter: Micros;
}

/** Follows its input only once that has disagreed with it for a whole delay. */
export class DelayedSwitch {
  private disagreeingSince: Micros | undefined;

  constructor(public isOn: boolean) {}

  update(input: boolean, time: Micros, { raiseAfter, clearAfter }: Delays): void {
    if (input === this.isOn) return this.interrupt();
    this.disagreeingSince ??= time;
    if (time - this.disagreeingSince < (input ? raiseAfter : clearAfter)) return;
    this.isOn = input;
    this.interrupt();
  }

  /** Time in which the input was unknown counts towards no delay. */
  interrupt(): void {
    this.disagreeingSince = undefined;
  }
}
