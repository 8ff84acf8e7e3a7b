import type { Sample } from "../server/core/machines/channels";
import { SECOND } from "../server/lib/time";
import type { Activity } from "../server/shared/activity";
import { controlsOf, secondsOf, type Script } from "./script";

/** A machine's equations of motion, with their state. */
export interface Model<Controls> {
  /** Moves on by `seconds` under these controls, and gives what the sensors read over that time, in wire units. */
  advance: (controls: Controls, seconds: number) => Record<string, number>;
  activityUnder: (controls: Controls) => Activity;
}

/** What really went on, with no sensor between: what a monitor's findings are held against. */
interface Truth {
  activity: Activity;
  controls: Record<string, number>;
}

export interface Simulation {
  /** The length of its script. */
  seconds: number;
  /** From a second of the script, for ever. Their times count from second 0. A simulation is run once. */
  samples: (from: number) => Generator<Sample, never>;
  truthAt: (second: number) => Truth;
}

export function simulationOf<Controls extends Record<keyof Controls, number>>(
  model: Model<Controls>,
  script: Script<Controls>,
): Simulation {
  const { rate, silence } = script;
  const controlsAt = controlsOf(script);
  return {
    seconds: secondsOf(script),
    truthAt(second) {
      const controls = controlsAt(second);
      return { activity: model.activityUnder(controls), controls };
    },
    *samples(from) {
      for (let index = Math.round(from * rate); ; index++) {
        const second = index / rate;
        const values = model.advance(controlsAt(second), 1 / rate);
        const lost = silence && second >= silence.from && second < silence.to ? silence.channel : undefined;
        yield {
          time: Math.round(second * SECOND),
          values: Object.fromEntries(Object.entries(values).filter(([channel]) => channel !== lost)),
        };
      }
    },
  };
}

/** Once through the script. */
export function runOnce({ seconds, samples }: Simulation): Sample[] {
  const all: Sample[] = [];
  for (const sample of samples(0)) {
    if (sample.time >= Math.round(seconds * SECOND)) break;
    all.push(sample);
  }
  return all;
}
