import type { Alarm } from "../../core/alarms/alarm";
import type { Machine } from "../../core/machines/kinds";
import { packBlock, unpackBlock } from "../../core/machines/packed-block";
import { endOf, type Block } from "../../core/machines/waveform";
import type { AnalysedSecond } from "../../core/monitor/waveforms";
import { causeOf } from "../../lib/errors";
import { SECOND, type Micros } from "../../lib/time";
import type { Shelf, VibrationRecords } from "../../storage/records/vibration-records";
import { packSnapshot, unpackSnapshot, type Conditions, type Snapshot } from "./snapshot";

/** The raw waveform that is kept around the raising of an alarm, which itself comes seconds after its cause. */
const AROUND_ALARM = { before: 10 * SECOND, after: 5 * SECOND };
/** A little more, since an alarm is dated by a sample that can be older than the newest block. */
const RECENT_SECONDS = 12;
const RECENT_ALARMS = 16;
/** So that a slow disk does not fill the memory. */
const MOST_WAITING_BYTES = 128e6;

/** What is held in memory for a machine that sends a waveform. */
interface Recent {
  machine: Machine;
  /** Those that are not stored yet, oldest first. */
  seconds: Block[];
  /** The times around the last alarms. */
  wanted: Span[];
  snapshot: Snapshot | undefined;
  snapshotStoredAt: Micros;
}

interface Span {
  from: Micros;
  to: Micros;
}

const spanAround = (time: Micros): Span => ({ from: time - AROUND_ALARM.before, to: time + AROUND_ALARM.after });

/** Keeps each machine's spectra at its set interval, and its raw waveform around each alarm, within its cap. */
export class VibrationArchive {
  private readonly recent = new Map<string, Recent>();
  private writing: Promise<void> = Promise.resolve();
  private waitingBytes = 0;
  private failure: string | undefined;

  constructor(
    private readonly records: VibrationRecords,
    private readonly conditionsOf: (machine: string) => Conditions,
  ) {}

  add({ machine, block, rpm, spectra }: AnalysedSecond): void {
    const recent = this.recent.get(machine.id) ?? {
      machine,
      seconds: [],
      wanted: [],
      snapshot: undefined,
      snapshotStoredAt: -Infinity,
    };
    this.recent.set(machine.id, recent);
    recent.machine = machine;
    recent.seconds = [...recent.seconds, block].slice(-RECENT_SECONDS);
    this.storeWanted(recent);

    if (!spectra) return;
    const time = endOf(block);
    recent.snapshot = { time, rpm, conditions: this.conditionsOf(machine.id), ...spectra };
    // Half a second early is on time, or else jitter would skip a window. A clock that was set back starts afresh.
    const isDue = Math.abs(time - recent.snapshotStoredAt) > machine.waveforms.spectrumEvery - SECOND / 2;
    if (isDue) this.storeSnapshot(recent);
  }

  /** An alarm was raised at this time. */
  keepAround(machine: string, time: Micros): void {
    const recent = this.recent.get(machine);
    if (!recent) return;
    recent.wanted = [...recent.wanted, spanAround(time)].slice(-RECENT_ALARMS);
    this.storeWanted(recent);
    this.storeSnapshot(recent);
  }

  forgetAllBut(isWatched: (machine: string) => boolean): void {
    for (const machine of this.recent.keys()) if (!isWatched(machine)) this.recent.delete(machine);
  }

  /** The last one up to a time, or else the newest. */
  async snapshot(machine: string, until?: Micros): Promise<Snapshot | undefined> {
    const live = this.recent.get(machine)?.snapshot;
    if (live && (until === undefined || until >= live.time)) return live;
    await this.flush();
    const record = await this.records.latest({ machine, kind: "spectra" }, until ?? Number.MAX_SAFE_INTEGER);
    return record && unpackSnapshot(record.data);
  }

  /** Those that are stored, oldest first. Of more than `most`, an even choice that ends with the newest. */
  async *snapshots(machine: string, { from, to }: Span, most: number): AsyncGenerator<Snapshot> {
    await this.flush();
    const shelf: Shelf = { machine, kind: "spectra" };
    const times = await this.records.times(shelf, from, to);
    const stride = Math.ceil(times.length / most);
    for (const time of times.filter((_, index) => (times.length - 1 - index) % stride === 0)) {
      const record = await this.records.latest(shelf, time);
      if (record?.time === time) yield unpackSnapshot(record.data);
    }
  }

  async hasWaveform(alarm: Alarm): Promise<boolean> {
    return (await this.waveformTimes(alarm)).length > 0;
  }

  /** The seconds around an alarm that are still kept, oldest first. */
  async waveform(alarm: Alarm): Promise<Block[]> {
    const blocks: Block[] = [];
    for (const time of await this.waveformTimes(alarm)) {
      const record = await this.records.latest({ machine: alarm.machine, kind: "waveform" }, time);
      if (record?.time === time) blocks.push(unpackBlock(record.data));
    }
    return blocks;
  }

  /** Resolves once every write so far has been tried. It never rejects. */
  flush(): Promise<void> {
    return this.writing;
  }

  problems(): string[] {
    return this.failure ? [`Spectra and waveforms are not being stored: ${this.failure}. Alarms go on.`] : [];
  }

  private async waveformTimes({ machine, raisedAt }: Alarm): Promise<Micros[]> {
    await this.flush();
    const { from, to } = spanAround(raisedAt);
    return this.records.times({ machine, kind: "waveform" }, from, to);
  }

  private storeWanted(recent: Recent): void {
    const { wanted, seconds, machine } = recent;
    const isWanted = ({ time }: Block): boolean => wanted.some(({ from, to }) => time >= from && time < to);
    recent.seconds = seconds.filter((block) => !isWanted(block));
    for (const block of seconds.filter(isWanted)) this.store(machine, "waveform", block.time, packBlock(block));
  }

  private storeSnapshot(recent: Recent): void {
    const { snapshot, machine } = recent;
    if (!snapshot || snapshot.time === recent.snapshotStoredAt) return;
    recent.snapshotStoredAt = snapshot.time;
    this.store(machine, "spectra", snapshot.time, packSnapshot(snapshot));
  }

  /** Each kind has half of the cap, so that neither a flood of alarms nor months of spectra drives out the other. */
  private store({ id, waveforms }: Machine, kind: Shelf["kind"], time: Micros, data: Buffer<ArrayBuffer>): void {
    if (this.waitingBytes > MOST_WAITING_BYTES) {
      this.failure ??= "the disk cannot keep up";
      return;
    }
    this.waitingBytes += data.length;
    this.writing = this.writing
      .then(() => this.records.save({ machine: id, kind }, { time, data }, waveforms.storage / 2))
      .then(() => undefined, causeOf)
      .then((failure) => {
        this.failure = failure;
        this.waitingBytes -= data.length;
      });
  }
}
