import { causeOf } from "../../lib/errors";
import type { Micros } from "../../lib/time";
import { messageOf } from "../../shared/messages/catalogue";
import type { Message } from "../../shared/messages/message";
import type { Sample } from "../machines/channels";
import type { Machine } from "../machines/kinds";
import {
  analyseWindow,
  type Analyser,
  type Spectra,
  type WindowJob,
  type WindowResult,
} from "../machines/vibration/analysis";
import { jobFor } from "../machines/vibration/plan";
import { SpeedTrack, type WindowSpeed } from "../machines/vibration/speed-track";
import { Gatherer, SLOWEST_RATE } from "../machines/vibration/windows";
import { endOf, outlineOf, type Block } from "../machines/waveform";
import { at } from "../physics/sequence";
import type { LiveChannel } from "./live-channel";
import type { Row } from "./row";

/** One second of a waveform, once it has been analysed. */
export interface AnalysedSecond {
  machine: Machine;
  block: Block;
  rpm: number | undefined;
  /** Of the window that ends with it. A long window has them only every few seconds. */
  spectra: Spectra | undefined;
}

export interface WaveformOptions {
  /** By default the work is done at once, on this thread. */
  analyser?: Analyser;
  onSecond?: (second: AnalysedSecond) => void;
}

/** What the stage needs of the monitor behind it. */
interface Downstream {
  machine: () => Machine;
  judge: (sample: Sample, arrival: Micros, hasWrongClock: boolean) => void;
  /** Features, to be stored. */
  store: (sample: Sample) => void;
  /** A speed that is derived, or sent only when it changes, is known only there. */
  speed: (now: Micros) => number | undefined;
  notice: (notice: Message, now: Micros, subject: string) => void;
}

interface SampleTurn {
  sample: Sample;
  arrival: Micros;
  hasWrongClock: boolean;
}

type Turn = SampleTurn | { job: WindowJob; arrival: Micros };

/** With two minutes of one machine's waveform waiting, the analysis will not catch up. */
const MOST_WAITING_WINDOWS = 120;
const MOST_WAITING_TURNS = 200_000;

/**
 * Turns a machine's blocks into ordinary samples: their outline, and the features of each second. Later samples wait
 * while a window is analysed, so that they are judged in one order wherever the work is done.
 */
export class WaveformStage {
  /** Resolves when the window in hand is done. */
  working: Promise<void> | undefined;
  private readonly gatherer = new Gatherer();
  private readonly speeds = new SpeedTrack();
  private waiting: Turn[] = [];
  private waitingWindows = 0;
  /** When a sensor last sent `vibration` of its own, which the waveform's must not be mixed with. */
  private ownVibrationAt: Micros = -Infinity;
  private isRetired = false;
  /** Most machines never send a waveform. One with bearings is tracked from the start, for its first long window. */
  private tracksSpeed: boolean;

  constructor(
    private readonly monitor: Downstream,
    private readonly options: WaveformOptions,
  ) {
    this.tracksSpeed = monitor.machine().bearings.length > 0;
  }

  get oldestTime(): Micros | undefined {
    return this.waiting.find(isSample)?.sample.time;
  }

  /** Says whether a row can go straight on, as it can for most machines. If not, it has to be added as a sample. */
  letsPass(row: Row, vibration: LiveChannel): boolean {
    if (this.tracksSpeed) return false;
    if (row.indexOf(vibration) >= 0) this.ownVibrationAt = row.time;
    return true;
  }

  add(sample: Sample, arrival: Micros, hasWrongClock: boolean): void {
    const { time, values, waveform } = sample;
    if (waveform) this.tracksSpeed = true;
    if (this.tracksSpeed && values.speed !== undefined) this.speeds.add(time, values.speed);
    if (!waveform && !this.working) return this.pass({ sample, arrival, hasWrongClock });

    this.waiting.push({ sample: { time, values }, arrival, hasWrongClock });
    if (waveform)
      for (const turn of this.turnsOf({ time, ...waveform }, arrival, hasWrongClock)) this.waiting.push(turn);
    this.proceed();
  }

  /** An analysis that is slow must not hold back the machine's other alarms for long. */
  releaseOverdue(now: Micros): void {
    const oldest = this.waiting.find(isSample);
    const isOverdue = oldest && now - oldest.arrival >= this.monitor.machine().alarms.staleAfter / 2;
    if (!isOverdue && this.waiting.length < MOST_WAITING_TURNS) return;
    const turns = this.waiting;
    this.waiting = turns.filter((turn) => "job" in turn);
    for (const turn of turns) if ("sample" in turn) this.pass(turn);
  }

  retire(): void {
    this.isRetired = true;
    this.waiting = [];
  }

  private turnsOf(block: Block, arrival: Micros, hasWrongClock: boolean): Turn[] {
    const machine = this.monitor.machine();
    const { staleAfter } = machine.alarms;
    const speedDuring = (from: Micros, to: Micros): WindowSpeed | undefined => {
      const tracked = this.speeds.during(from, to, staleAfter);
      const rpm = tracked ? undefined : this.monitor.speed(arrival);
      return rpm === undefined ? tracked : { rpm: Math.abs(rpm), isSteady: true };
    };
    if (block.rate < SLOWEST_RATE)
      this.monitor.notice(messageOf("waveform.slow", { leastHz: SLOWEST_RATE }), arrival, "slow waveform");

    const turns: Turn[] = outlineOf(block).map((sample) => ({ sample, arrival, hasWrongClock }));
    for (const stretch of this.gatherer.add(block, staleAfter)) {
      if (this.working && this.waitingWindows >= MOST_WAITING_WINDOWS) {
        this.monitor.notice(messageOf("waveform.skipped"), arrival, "skipped windows");
        break;
      }
      const job = jobFor(machine, stretch, speedDuring, this.options.onSecond !== undefined);
      turns.push({ job, arrival });
      this.waitingWindows += 1;
    }
    const timeOf = (turn: Turn): Micros => ("job" in turn ? endOf(newestOf(turn.job)) : turn.sample.time);
    return turns.sort((a, b) => timeOf(a) - timeOf(b));
  }

  private proceed(): void {
    let taken = 0;
    while (!this.working && taken < this.waiting.length) {
      const turn = at(this.waiting, taken++);
      if ("sample" in turn) this.pass(turn);
      else this.analyse(turn.job, turn.arrival);
    }
    this.waiting.splice(0, taken);
  }

  private analyse(job: WindowJob, arrival: Micros): void {
    this.waitingWindows -= 1;
    const result = (this.options.analyser ?? analyseWindow)(job);
    if (!(result instanceof Promise)) return this.finish(job, result, arrival);
    this.working = result
      .then((done) => this.finish(job, done, arrival))
      .catch((error: unknown) =>
        this.monitor.notice(messageOf("waveform.failed", { cause: causeOf(error) }), arrival, "failed window"),
      )
      .then(() => {
        this.working = undefined;
        this.proceed();
      });
  }

  private finish(job: WindowJob, { features, spectra }: WindowResult, arrival: Micros): void {
    if (this.isRetired) return;
    const block = newestOf(job);
    const machine = this.monitor.machine();
    this.options.onSecond?.({ machine, block, rpm: job.rpm, spectra });
    const { vibration, ...others } = features;
    if (vibration === undefined) return this.monitor.notice(messageOf("waveform.gaps"), arrival, "missing values");

    const { channels, alarms } = machine;
    const time = endOf(block);
    const hasOwn = "vibration" in channels || Math.abs(time - this.ownVibrationAt) <= alarms.staleAfter;
    const sample = { time, values: hasOwn ? others : features };
    this.monitor.store(sample);
    this.monitor.judge(sample, arrival, false);
  }

  private pass({ sample, arrival, hasWrongClock }: SampleTurn): void {
    if (sample.values.vibration !== undefined) this.ownVibrationAt = sample.time;
    this.monitor.judge(sample, arrival, hasWrongClock);
  }
}

const newestOf = ({ seconds }: WindowJob): Block => at(seconds, seconds.length - 1);
const isSample = (turn: Turn): turn is SampleTurn => "sample" in turn;
