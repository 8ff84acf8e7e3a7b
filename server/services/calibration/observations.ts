import { COUNTED_RODS_CHANNEL, JUDGED_DEPTH_SERIES, RIM_RISE_CHANNEL } from "../../core/machines/channels";
import { channelsOf, type Machine } from "../../core/machines/kinds";
import { isAtRest } from "../../core/machines/zones";
import { SECOND, type Micros } from "../../lib/time";
import { ACTIVITY_CHANNEL, activityCode } from "../../shared/activity";
import type { SeriesStore } from "../../storage/series/series-store";

/** How a turning machine was being run for a moment, and how it shook. */
export interface Observation {
  time: Micros;
  rpm: number;
  /** A rig's feed in N, or a blade's rim rise in K. */
  load: number;
  /** 0 for a saw. */
  rods: number;
  /** Of the bit, on a rig with a deck. */
  depth?: number;
  vibration: number;
}

export type Modelled = Extract<Machine, { kind: "drill" | "saw" }>;

export const canBeCalibrated = (machine: Machine): machine is Modelled =>
  machine.kind === "drill" || machine.kind === "saw";

export interface Period {
  from: Micros;
  to: Micros;
}

/** A second apart up to a day. They are means, so the work does not grow with a machine's sample rate. */
const MOST_OBSERVATIONS = 86_400;
const BUCKETS_PER_READ = 10_000;

/** Oldest first. Off bottom a rig is not what its model describes, so that is left out. */
export async function observationsOf(
  store: Pick<SeriesStore, "read">,
  machine: Modelled,
  { from, to }: Period,
): Promise<Observation[]> {
  const bucketWidth = SECOND * Math.ceil((to - from) / MOST_OBSERVATIONS / SECOND);
  const stretch = BUCKETS_PER_READ * bucketWidth;
  const read = (channel: string, period: Period, width: Micros): ReturnType<SeriesStore["read"]> =>
    store.read({ machine: machine.id, channel, ...period, bucketWidth: width });
  const isDrill = machine.kind === "drill";
  const speed = new Held(machine.alarms.staleAfter);
  const load = new Held(machine.alarms.staleAfter);
  const rods = new Held(machine.alarms.staleAfter);
  const [judgedDepth, sentDepth] = [new Held(machine.alarms.staleAfter), new Held(machine.alarms.staleAfter)];
  const activity = new Held(machine.alarms.staleAfter);
  const hasDeck = isDrill && machine.string.deck !== undefined;
  const canLift = isDrill && channelsOf(machine).get(ACTIVITY_CHANNEL)?.states !== undefined;
  const observations: Observation[] = [];

  for (const { time: start } of await read("vibration", { from, to }, stretch)) {
    const part = { from: start, to: Math.min(to, start + stretch) };
    speed.extend(await read("speed", part, bucketWidth));
    load.extend(await read(isDrill ? "feed" : RIM_RISE_CHANNEL, part, bucketWidth));
    if (isDrill) rods.extend(await read(COUNTED_RODS_CHANNEL, part, bucketWidth));
    if (canLift) activity.extend(await read(ACTIVITY_CHANNEL, part, bucketWidth));
    if (hasDeck) judgedDepth.extend(await read(JUDGED_DEPTH_SERIES, part, bucketWidth));
    // History from before the file had its deck has only this.
    if (hasDeck) sentDepth.extend(await read("depth", part, bucketWidth));
    for (const { time, mean: vibration } of await read("vibration", part, bucketWidth)) {
      const [rpm, loadNow] = [Math.abs(speed.at(time) ?? 0), load.at(time)];
      const count = isDrill ? rods.at(time) : 0;
      if (loadNow === undefined || count === undefined || isAtRest(rpm, machine.maxSpeed)) continue;
      if ((activity.at(time) ?? Infinity) < activityCode("drilling")) continue;
      const depth = judgedDepth.at(time) ?? sentDepth.at(time);
      observations.push({ time, rpm, load: loadNow, rods: Math.round(count), depth, vibration });
    }
  }
  return observations;
}

const FIELDS = 6;

/** For another thread: copying so many objects would hold up this one. */
export function packed(observations: Observation[]): Float64Array {
  const numbers = new Float64Array(FIELDS * observations.length);
  observations.forEach((one, index) =>
    numbers.set([one.time, one.rpm, one.load, one.rods, one.vibration, one.depth ?? NaN], FIELDS * index),
  );
  return numbers;
}

export function unpacked(numbers: Float64Array): Observation[] {
  return Array.from({ length: numbers.length / FIELDS }, (_, index) => {
    const [time = 0, rpm = 0, load = 0, rods = 0, vibration = 0, depth = NaN] = numbers.subarray(FIELDS * index);
    return { time, rpm, load, rods, vibration, depth: Number.isNaN(depth) ? undefined : depth };
  });
}

/** A channel that holds its value until it is stale. It is asked for times that never go back. */
class Held {
  private latest: { time: Micros; mean: number } | undefined;
  private ahead: { time: Micros; mean: number }[] = [];

  constructor(private readonly staleAfter: Micros) {}

  extend(buckets: { time: Micros; mean: number }[]): void {
    this.latest = this.ahead[0] ?? this.latest;
    this.ahead = buckets.toReversed();
  }

  at(time: Micros): number | undefined {
    while ((this.ahead.at(-1)?.time ?? Infinity) <= time) this.latest = this.ahead.pop();
    return this.latest && time - this.latest.time <= this.staleAfter ? this.latest.mean : undefined;
  }
}
