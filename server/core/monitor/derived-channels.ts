import type { Micros } from "../../lib/time";
import type { Sample } from "../machines/channels";
import { derive } from "../machines/formulas/derive";
import { formulasOf, sentFor, type Formulas } from "../machines/formulas/formulas";
import type { Machine } from "../machines/kinds";
import type { Readings } from "../machines/readings";

/** The channels that one machine's formulas make of those that it sends. */
export class DerivedChannels {
  private readonly formulas: Formulas;
  /** A channel may lag another that it is combined with, and their result must not step back in time. */
  private readonly times = new Map<string, Micros>();

  constructor(private readonly machine: Machine) {
    this.formulas = formulasOf(machine);
  }

  get areNone(): boolean {
    return this.formulas.derived.size === 0;
  }

  areUsing(channel: string): boolean {
    return [...this.formulas.derived.values()].some(({ uses }) => uses.includes(channel));
  }

  /** What a sample that moves the live state adds to it. */
  madeOf({ time, values }: Sample, readings: Readings): Sample | undefined {
    const derived = derive(this.formulas, values, readings.fresh);
    const names = Object.keys(derived);
    if (names.length === 0) return undefined;
    const latest = Math.max(time, ...names.map((name) => this.times.get(name) ?? time));
    for (const name of names) this.times.set(name, latest);
    return { time: latest, values: derived };
  }

  /** The derived channels that a sample should have moved, and that got no value. */
  failedBy(sample: Sample, derived: Sample | undefined): string[] {
    const failed = [];
    for (const [name, { sources }] of this.formulas.derived) {
      if (derived?.values[name] === undefined && sources.some((source) => source in sample.values)) failed.push(name);
    }
    return failed;
  }

  /** What a sample gives by itself. That is all that a late one can give, since the live values are newer. */
  within({ time, values }: Sample): Sample | undefined {
    const derived = derive(this.formulas, values, () => undefined);
    return Object.keys(derived).length === 0 ? undefined : { time, values: derived };
  }

  /** These channels, with each derived one replaced by those that it is made from. */
  sentFor(channels: readonly string[]): readonly string[] {
    if (this.areNone) return channels;
    return [...new Set(channels.flatMap((channel) => sentFor(this.machine, channel)))];
  }

  /** These channels, after those that they are made from. */
  withSources(channels: readonly string[]): readonly string[] {
    return this.areNone ? channels : [...new Set([...this.sentFor(channels), ...channels])];
  }
}
