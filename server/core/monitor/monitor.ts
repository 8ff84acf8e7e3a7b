import type { Micros } from "../../lib/time";
import type { Message } from "../../shared/messages/message";
import { MachineAlarms } from "../alarms/machine-alarms";
import type { Batch } from "../machines/batch";
import type { Channel, Sample } from "../machines/channels";
import type { Learned } from "../machines/evidence/learned";
import { channelsOf, type Machine } from "../machines/kinds";
import { Backlog } from "./backlog";
import { CatchUp } from "./catch-up";
import { heldValuesOf, type HeldValues } from "./held-values";
import { Interleaver } from "./interleaver";
import type { LiveChannel } from "./live-channel";
import { LiveChannels } from "./live-channels";
import { Notices } from "./notices";
import type { MonitorOptions } from "./options";
import { Row } from "./row";
import { RowJudge } from "./row-judge";
import { dropFaults } from "./sensor-faults";
import { tileOf, viewOf, type MachineView, type Tile } from "./view";
import { WaveformStage } from "./waveforms";

export type { MonitorOptions };

/**
 * Judges one machine's samples. It does no I/O and reads no clock, and it queues its input while a frequency
 * surface is being built, so the same samples give the same alarms at any pace.
 * A row passes the waveform stage, the test of its ranges, the interleaver and the backlog, and is then judged.
 */
export class Monitor {
  /** The channels that this machine may send. */
  channels: ReadonlyMap<string, Channel>;
  readonly alarms: MachineAlarms;
  private readonly live = new LiveChannels();
  private readonly vibration = this.live.of("vibration");
  private readonly notices: Notices;
  private readonly catchUp = new CatchUp((batch, arrival) => this.judgeRows(batch, arrival, false));
  private readonly waveforms: WaveformStage;
  private readonly interleaver: Interleaver;
  private readonly backlog: Backlog;
  private readonly rowJudge: RowJudge;
  private readonly row = new Row();
  /** The last batch's list of names, and the channel of each. */
  private columnNames: readonly string[] = [];
  private columns: LiveChannel[] = [];

  constructor(options: MonitorOptions) {
    const { live } = this;
    this.channels = channelsOf(options.machine);
    this.notices = new Notices(options.onNotice);
    this.alarms = new MachineAlarms(options.machine.id, options.onAlarm, options.restored, options.surroundings);
    this.backlog = new Backlog((row) => this.rowJudge.judge(row), options.nextTurn);
    this.interleaver = new Interleaver((row) => this.backlog.add(row));
    this.rowJudge = new RowJudge({ live, notices: this.notices, alarms: this.alarms, backlog: this.backlog }, options);
    this.waveforms = new WaveformStage(
      {
        machine: () => this.machine,
        judge: (sample, arrival, hasWrongClock) => this.admit(live.fill(this.row, sample, arrival, hasWrongClock)),
        store: (sample) => this.rowJudge.computed?.add(sample),
        speed: (now) => live.freshAt("speed", now),
        notice: (...notice) => this.notices.post(...notice),
      },
      options,
    );
  }

  get machine(): Machine {
    return this.rowJudge.machine;
  }

  get learned(): Learned {
    return this.rowJudge.learned;
  }

  /** The time of the oldest sample that it has been given and has not judged yet. Each stage's are older than the last's. */
  get unjudgedSince(): Micros | undefined {
    const { rowJudge, backlog, interleaver, waveforms, catchUp } = this;
    return (
      rowJudge.pendingTime ??
      backlog.oldest?.time ??
      interleaver.oldest?.time ??
      waveforms.oldestTime ??
      catchUp.oldestTime
    );
  }

  /** The rows are oldest first. Those of a machine that is catching up may wait for the next tick. */
  judge(batch: Batch, arrival: Micros, hasWrongClock = false): void {
    if (!this.catchUp.gather(batch, arrival)) this.judgeRows(batch, arrival, hasWrongClock);
  }

  /** At once. It is for a recording, whose rows each arrive at their own time. */
  judgeRow(batch: Batch, index: number, arrival: Micros, hasWrongClock: boolean): void {
    const row = this.row.start(batch.times[index] ?? NaN, arrival, hasWrongClock);
    let column = 0;
    for (const channel of this.channelsOf(batch)) {
      const values = batch.columns[column++];
      if (values && !Number.isNaN(values[index])) row.add(channel, values[index] ?? NaN);
    }
    if (this.waveforms.letsPass(row, this.vibration)) this.admit(row);
    else this.waveforms.add(row.toSample(), arrival, hasWrongClock);
  }

  /** For a sample that may carry a waveform. */
  judgeSample(sample: Sample, arrival: Micros, hasWrongClock = false): void {
    this.catchUp.release();
    this.waveforms.add(sample, arrival, hasWrongClock);
  }

  /** The sender of these channels is known to be gone. */
  lose(sent: string[], now: Micros): void {
    this.catchUp.release();
    this.interleaver.releaseOverdue(Infinity);
    this.backlog.inTurn(() => this.rowJudge.lose(sent, now));
    this.tick(now);
  }

  warn(notice: Message, now: Micros): void {
    this.notices.post(notice, now, notice.code);
  }

  /** Notices silence and waiting, which no sample can. */
  tick(now: Micros): void {
    this.catchUp.release();
    this.waveforms.releaseOverdue(now);
    this.interleaver.releaseOverdue(now);
    this.rowJudge.tick(now);
  }

  /** Keeps the live values and the alarms, which the next samples judge by the new limits. */
  reconfigure(machine: Machine, now: Micros): void {
    this.catchUp.release();
    this.channels = channelsOf(machine);
    this.backlog.inTurn(() => this.rowJudge.reconfigure(machine, now));
  }

  /** The machine is no longer watched, so nothing is left that could clear its alarms. */
  retire(now: Micros): void {
    this.close();
    this.alarms.withdrawAll(now);
  }

  /** Drops what is waiting, and the builds that it waits for. Its alarms stay as they are. */
  close(): void {
    this.backlog.clear();
    this.waveforms.retire();
    this.rowJudge.close();
  }

  /** Resolves once every sample taken so far has been judged. */
  async flush(): Promise<void> {
    const { backlog, waveforms } = this;
    this.catchUp.release();
    while (backlog.paused ?? waveforms.working) await (backlog.paused ?? waveforms.working);
  }

  held(): HeldValues {
    return heldValuesOf(this.machine, this.live);
  }

  /** A rig's outlook takes a plan of its hole, which costs more than all the rest. */
  view(now: Micros, { hasOutlook = true } = {}): MachineView {
    return viewOf(this.rowJudge.momentAt(now), hasOutlook);
  }

  tile(now: Micros): Tile {
    return tileOf(this.rowJudge.momentAt(now));
  }

  private judgeRows(batch: Batch, arrival: Micros, hasWrongClock: boolean): void {
    for (let index = 0; index < batch.length; index++) this.judgeRow(batch, index, arrival, hasWrongClock);
  }

  private channelsOf({ channels: names }: Batch): LiveChannel[] {
    if (names !== this.columnNames || names.length !== this.columns.length) this.lookUp(names);
    return this.columns;
  }

  private lookUp(names: readonly string[]): void {
    this.columnNames = names;
    this.columns = names.map((name) => this.live.of(name));
  }

  private admit(row: Row): void {
    dropFaults(row, this.channels, this.notices);
    if (row.size === 0) return;
    this.rowJudge.noteClock(row);
    // Short of the time after which the wait itself would look like silence.
    this.interleaver.longestWait = this.live.staleAfter / 2;
    this.interleaver.add(row, this.rowJudge.awaited);
  }
}
