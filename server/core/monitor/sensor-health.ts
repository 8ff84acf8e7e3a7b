import type { Sample } from "../machines/channels";
import type { Machine } from "../machines/kinds";
import { MINUTE, type Micros } from "../../lib/time";

export const HEALTH = ["good", "stale", "frozen", "out-of-range", "bad-clock"] as const;
export type Health = (typeof HEALTH)[number];

const FROZEN_AFTER: Micros = 2 * MINUTE;
/** A slow sensor may give the same value a few times by chance. */
const FEWEST_REPEATS = 10;
/** Noise turns a signal round at about every other sample. A depth or a set point hardly ever turns. */
const NOISY_SHARE_OF_TURNS = 0.15;
const REMEMBERED_SAMPLES = 16;
const KEPT = 1 - 1 / REMEMBERED_SAMPLES;

interface Movement {
  value: number;
  isRising: boolean;
  /** The share of the recent samples, up to the last change, at which it turned round. */
  turns: number;
  /** Unknown until it has changed once. */
  changedAt: Micros | undefined;
  sampledAt: Micros;
  repeats: number;
}

/** What is wrong with each of a machine's sensors, beyond its silence. */
export class SensorHealth {
  private readonly faults = new Map<string, Health>();
  private readonly movements = new Map<string, Movement>();
  private sentOnChange = new Set<string>();

  constructor(machine: Machine) {
    this.reconfigure(machine);
  }

  reconfigure({ sources }: Machine): void {
    this.sentOnChange = new Set(sources.flatMap(({ onChange, channels }) => (onChange ? Object.keys(channels) : [])));
  }

  /** A fault stands until a reading comes that has none. `sound` is `sample` without what was out of range. */
  noteFaults(sample: Sample, sound: Sample, hasWrongClock: boolean): void {
    if (sample === sound && !hasWrongClock && this.faults.size === 0) return;
    for (const name of Object.keys(sample.values)) {
      if (sound.values[name] === undefined) this.faults.set(name, "out-of-range");
      else if (hasWrongClock) this.faults.set(name, "bad-clock");
      else this.faults.delete(name);
    }
  }

  /** Sees each sent sample that moves the live state. */
  observe({ time, values }: Sample): void {
    for (const name in values) {
      const value = values[name] ?? NaN;
      const last = this.movements.get(name);
      if (last) noteValue(last, value, time);
      else
        this.movements.set(name, {
          value,
          isRising: false,
          turns: 0,
          changedAt: undefined,
          sampledAt: time,
          repeats: 0,
        });
    }
  }

  /** What makes a channel stale is named before the staleness itself. */
  of(name: string, isStale: boolean): Health {
    const fault = this.faults.get(name);
    if (fault === "out-of-range") return fault;
    if (isStale) return "stale";
    return this.isFrozen(name) ? "frozen" : (fault ?? "good");
  }

  /** An exact 0 is a machine at rest, and a source that sends on change may hide the noise in a deadband. */
  private isFrozen(name: string): boolean {
    const own = this.movements.get(name);
    if (own?.changedAt === undefined || own.value === 0 || this.sentOnChange.has(name)) return false;
    const { turns, repeats, sampledAt, changedAt } = own;
    if (turns < NOISY_SHARE_OF_TURNS || repeats < FEWEST_REPEATS || sampledAt - changedAt < FROZEN_AFTER) return false;
    return [...this.movements.values()].some((other) => (other.changedAt ?? 0) > sampledAt - FROZEN_AFTER / 2);
  }
}

function noteValue(movement: Movement, value: number, time: Micros): void {
  movement.sampledAt = time;
  if (value === movement.value) {
    movement.repeats += 1;
    return;
  }
  const isRising = value > movement.value;
  const kept = movement.repeats === 0 ? KEPT : KEPT ** (movement.repeats + 1);
  movement.turns = movement.turns * kept + Number(isRising !== movement.isRising) / REMEMBERED_SAMPLES;
  movement.value = value;
  movement.isRising = isRising;
  movement.changedAt = time;
  movement.repeats = 0;
}
