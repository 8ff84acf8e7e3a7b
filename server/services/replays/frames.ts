import { open, type FileHandle } from "node:fs/promises";
import type { MachineView } from "../../core/monitor/view";
import { at } from "../../core/physics/sequence";
import { MILLISECOND, type Micros } from "../../lib/time";

export interface Frame {
  view: MachineView;
  /** The frames to step to. */
  previous: Micros | undefined;
  next: Micros | undefined;
}

/** A machine's views in order of time. They are on disk, and only their places are in memory. */
export class Frames {
  private readonly places: { time: Micros; offset: number; length: number }[] = [];
  private size = 0;
  private lastJson = "";

  private constructor(private readonly file: FileHandle) {}

  static async create(path: string): Promise<Frames> {
    return new Frames(await open(path, "w+"));
  }

  /** A view that is the same as the last is no new frame. One for the same instant takes its place. */
  async add(time: Micros, view: MachineView): Promise<void> {
    const json = JSON.stringify(view);
    if (json === this.lastJson) return;
    this.lastJson = json;
    const bytes = Buffer.from(json);
    await this.file.appendFile(bytes);
    if (this.places.at(-1)?.time === time) this.places.pop();
    this.places.push({ time, offset: this.size, length: bytes.length });
    this.size += bytes.length;
  }

  /** The last one at or before `time`. */
  async at(time: Micros): Promise<Frame> {
    const index = Math.max(
      0,
      this.places.findLastIndex((place) => place.time <= time),
    );
    const { time: own, offset, length } = at(this.places, index);
    // A browser cannot tell apart two instants of one millisecond.
    const previous = this.places.findLast((place) => place.time < own - (own % MILLISECOND));
    const { buffer } = await this.file.read(Buffer.alloc(length), 0, length, offset);
    return {
      view: JSON.parse(buffer.toString()) as MachineView,
      previous: previous?.time,
      next: this.places[index + 1]?.time,
    };
  }

  close(): Promise<void> {
    return this.file.close();
  }
}
