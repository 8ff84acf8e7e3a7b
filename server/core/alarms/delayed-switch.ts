import type { Micros } from "../../lib/time";

export interface Delays {
  raiseAfter: Micros;
  clearAfter: Micros;
}

/** What a second without the input takes off its account. At a half, an input that holds over a third of the time gains. */
const LEAK = 0.5;

/**
 * Turns on once its input has held for `raiseAfter` on balance, so that dipping out of a zone does not start the wait
 * again. It turns off only after `clearAfter` without a break.
 */
export class DelayedSwitch {
  /** The time that speaks for switching. */
  private account: Micros = 0;
  private lastInput = false;
  /** Infinite while it is not known, so that no time has passed since. */
  private lastTime: Micros = Infinity;

  constructor(public isOn: boolean) {}

  /** Off, with nothing on its account, so that an input of false changes nothing. */
  get isIdle(): boolean {
    return !this.isOn && !this.lastInput && this.account === 0;
  }

  update(input: boolean, time: Micros, { raiseAfter, clearAfter }: Delays): void {
    // An input counts as having held until the next one.
    const elapsed = Math.max(0, time - this.lastTime);
    if (this.lastInput !== this.isOn) this.account += elapsed;
    else this.account = this.isOn ? 0 : Math.max(0, this.account - LEAK * elapsed);
    this.lastInput = input;
    this.lastTime = time;
    if (input !== this.isOn && this.account >= (input ? raiseAfter : clearAfter)) this.set(input);
  }

  set(isOn: boolean): void {
    this.isOn = isOn;
    this.interrupt();
  }

  /** Time in which the input was unknown counts towards no delay. */
  interrupt(): void {
    this.account = 0;
    this.lastTime = Infinity;
  }
}
