import { LRUCache } from "lru-cache";
import { SECOND, type Clock, type Micros } from "../lib/time";

/** Wrong tries before the first wait. A name alone gets the most, or anyone could lock an operator out. */
const FREE_TRIES = { pair: 5, address: 30, name: 100 };
const FIRST_WAIT = 15 * SECOND;
const LONGEST_WAIT = 15 * 60 * SECOND;
const FORGOTTEN_AFTER = 60 * 60 * SECOND;

interface Tally {
  key: string;
  free: number;
  tries: number;
  lastAt: Micros;
}

export class TooManyTries extends Error {
  constructor(readonly waitSeconds: number) {
    super(`too many wrong passwords: try again in ${waitSeconds} s`);
  }
}

/** Slows the guessing of passwords: past the free tries, each wrong one doubles the wait for the next. */
export class Throttle {
  private readonly tallies = new LRUCache<string, Tally>({ max: 50_000 });

  constructor(private readonly clock: Clock) {}

  /** A try counts as wrong until `forgive` is called, so that a burst cannot slip in before its first answer. */
  count(name: string, address: string): { forgive: () => void } {
    const now = this.clock();
    const pair = this.tally(`pair ${address} ${name}`, FREE_TRIES.pair);
    const tallies = [
      pair,
      this.tally(`address ${address}`, FREE_TRIES.address),
      this.tally(`name ${name}`, FREE_TRIES.name),
    ];
    const wait = Math.max(...tallies.map(endOfWait)) - now;
    if (wait > 0) throw new TooManyTries(Math.ceil(wait / SECOND));

    for (const tally of tallies) this.tallies.set(tally.key, { ...tally, tries: tally.tries + 1, lastAt: now });
    return {
      forgive: () => {
        this.tallies.delete(pair.key);
        for (const { key, lastAt } of tallies) {
          const tally = this.tallies.get(key);
          if (tally) this.tallies.set(key, { ...tally, tries: tally.tries - 1, lastAt });
        }
      },
    };
  }

  private tally(key: string, free: number): Tally {
    const tally = this.tallies.get(key);
    return tally && this.clock() - tally.lastAt < FORGOTTEN_AFTER
      ? tally
      : { key, free, tries: 0, lastAt: this.clock() };
  }
}

function endOfWait({ free, tries, lastAt }: Tally): Micros {
  return tries < free ? 0 : lastAt + Math.min(FIRST_WAIT * 2 ** (tries - free), LONGEST_WAIT);
}
