import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { at, lerp, locate } from "../server/physics/sequence";

/** A value over time, as straight lines between `[second, value]` corners. It starts again after the last. */
export type Script = [second: number, value: number][];

export function valueAt(script: Script, second: number): number {
  const [length] = at(script, script.length - 1);
  const seconds = script.map(([corner]) => corner);
  const { index, share } = locate(seconds, ((second % length) + length) % length);
  return lerp(at(script, index)[1], at(script, index + 1)[1], share);
}

/** Gives a value as a sensor would: off by up to `share` of itself, and to five figures. */
export type Sensor = (value: number, share: number) => number;

export function seededSensor(seed: number): Sensor {
  const random = xoroshiro128plus(seed);
  return (value, share) =>
    Number((value * (1 + share * (uniformFloat64(random) - uniformFloat64(random)))).toPrecision(5));
}

/** A simulated machine's channels, in wire units, at a second of its script. */
export type Simulation = (second: number, sensor: Sensor) => Record<string, number>;
