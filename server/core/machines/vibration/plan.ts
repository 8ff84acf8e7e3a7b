import type { Micros } from "../../../lib/time";
import { defectOrders } from "../../physics/drive/bearing";
import { leastRateFor, type TurningBearing } from "../../physics/drive/diagnosis";
import { at } from "../../physics/sequence";
import type { Machine } from "../kinds";
import { endOf } from "../waveform";
import { isStill } from "../zones";
import type { WindowJob } from "./analysis";
import type { Bearing } from "./schema";
import type { WindowSpeed } from "./speed-track";
import { LONGEST_WINDOW_SECONDS, secondsIn, type Stretch } from "./windows";

const SHORTEST_WINDOW_SECONDS = 2;
/** Enough to tell a defect's line from a multiple of the shaft that is 1 % away. */
const WANTED_TURNS = 50;
export const FEWEST_TURNS = 9;

export const turning = (bearing: Bearing, rpm: number): TurningBearing => ({
  shaft: (bearing.ratio * Math.abs(rpm)) / 60,
  orders: defectOrders(bearing),
});

/** The slower the shaft, the longer the window. */
export function windowSeconds(machine: Machine, rpm: number | undefined): number {
  const { waveforms, bearings } = machine;
  if (waveforms.window !== undefined) return waveforms.window;
  if (rpm === undefined || isStill(machine, rpm)) return SHORTEST_WINDOW_SECONDS;
  const slowest = (rpm / 60) * (bearings.length > 0 ? Math.min(...bearings.map(({ ratio }) => ratio)) : 1);
  const wanted = 2 ** Math.ceil(Math.log2(WANTED_TURNS / slowest));
  return Math.min(LONGEST_WINDOW_SECONDS, Math.max(SHORTEST_WINDOW_SECONDS, wanted));
}

/** What to work out for the newest second of a stretch. */
export function jobFor(
  machine: Machine,
  { seconds, age }: Stretch,
  speedDuring: (from: Micros, to: Micros) => WindowSpeed | undefined,
  wantsSpectra: boolean,
): WindowJob {
  const newest = at(seconds, seconds.length - 1);
  const end = endOf(newest);
  const rpm = speedDuring(newest.time, end)?.rpm;
  const length = windowSeconds(machine, rpm);
  // One more second changes a long window little, and it is costly.
  if (age > length && age % Math.ceil(length / 4) !== 0)
    return { seconds: seconds.slice(-SHORTEST_WINDOW_SECONDS), rpm, bearings: [], wantsSpectra: false };

  const window = seconds.slice(-length);
  const speed = speedDuring(at(window, 0).time, end);
  const searchable = (bearing: Bearing): TurningBearing | undefined => {
    if (!speed?.isSteady || isStill(machine, speed.rpm)) return undefined;
    const searched = turning(bearing, speed.rpm);
    const hasTurns = searched.shaft * secondsIn(window) >= FEWEST_TURNS;
    return hasTurns && newest.rate >= leastRateFor(searched) ? searched : undefined;
  };
  return { seconds: window, rpm: speed?.rpm, bearings: machine.bearings.map(searchable), wantsSpectra };
}
