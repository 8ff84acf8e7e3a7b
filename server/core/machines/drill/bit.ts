import { lengthOf } from "../../physics/drill/string";
import type { Metres, Newtons } from "../../physics/si";
import { MINUTE, SECOND, type Micros } from "../../../lib/time";
import type { Activity } from "../../../shared/activity";
import type { Sample } from "../channels";
import { flagReader, type FlagReader } from "../flag-channel";
import type { Notify, Readings } from "../kind";
import { Ramp } from "../ramp";
import { isAtRest } from "../zones";
import { messageOf } from "../../../shared/messages/catalogue";
import type { Message } from "../../../shared/messages/message";
import { BitScale } from "./bit-load";
import { Hole } from "./hole";
import { RodCounter } from "./rod-counter";
import { endOfRod, stickUpOf } from "./rods";
import type { Drill } from "./schema";
import { shallowestOf } from "./string-model";
import { WorkingSetting } from "./working-setting";

export interface RodCount {
  rods: number;
  /** Where the count comes from, when that is not a live counter. */
  note?: Message;
}

/** Where the limits take the bit to be. Off bottom, that is where it will drill next. */
export interface Position {
  depth: Metres;
  /** Why that is not where the depth channel has it. */
  doubt?: Message;
  /** For want of a depth, it is the deepest point of the rod. */
  isAtEnd?: boolean;
}

const COLLARING: Metres = 2;
/** A depth that has stopped arriving serves for this long, in which a hole gains a metre or two. */
const DEPTH_HELD: Micros = 2 * MINUTE;
/** A counter may be this far out before it is worth a notice. */
const DEPTH_ERROR: Metres = 0.15;

/** A bench is not level, so a hole may begin this far above the counter's zero. */
const ABOVE_GROUND: Metres = 0.5;
const NEGATIVE_DEPTH = messageOf("depth.negative");
/** Of the force at the bit, in a second. A feed that goes on falling faster is that of a bit being lifted. */
const UNLOADING = 0.1;
/** The first depth may come a little after the first feed. */
const FIRST_DEPTH: Micros = 30 * SECOND;

const COUNTED_FROM = {
  singlePass: messageOf("note.single-pass"),
  lastSent: messageOf("note.last-sent"),
  file: messageOf("note.from-file"),
  depth: messageOf("note.from-depth"),
};

/** Where a rig's bit is, on how many rods, and whether it is drilling. */
export class Bit {
  readonly hole: Hole;
  readonly working = new WorkingSetting();
  readonly scale: BitScale;
  readonly counter: RodCounter;
  /** The file's, until a `rods` channel has shown where a rod is really added. */
  stickUp: Metres;
  private readonly flag: FlagReader;
  private readonly force = new Ramp(SECOND, UNLOADING);
  private time: Micros = -Infinity;
  private firstDrilling: Micros | undefined;
  private sentRods: number | undefined;
  /** The depth has jumped to where these rods cannot be drilling, and has not come back. */
  private isAstray = false;

  constructor(
    private readonly drill: Drill,
    private readonly notify: Notify,
  ) {
    this.hole = new Hole(drill.thresholds.offBottom, notify);
    this.scale = new BitScale(drill);
    this.counter = new RodCounter(drill.string);
    this.stickUp = stickUpOf(drill.string);
    this.flag = flagReader(drill, "onBottom");
  }

  /** The feed is its mean over a turn. */
  observe({ time, values }: Sample, readings: Readings, feed: Newtons): void {
    this.time = Math.max(this.time, time);
    if (values.rods !== undefined) this.followRods(Math.round(values.rods));
    if (values.feed !== undefined) this.force.add(time, feed + this.scale.weightOf(this.rodCount(readings).rods));
    if (values.depth !== undefined) this.followDepth(time, values.depth, readings, feed);
    if (this.activity(readings, feed) !== "drilling" || readings.fresh("feed") === undefined)
      return this.working.pause();

    const { rods } = this.rodCount(readings);
    const isCollaring = (this.hole.gauge.last?.depth ?? Infinity) < COLLARING;
    const setting = { rpm: Math.abs(readings.fresh("speed") ?? 0), load: feed };
    this.working.add(this.time, setting, this.scale.weightOf(rods), isCollaring);
    if (this.isAboveGround) this.notify("negative depth", NEGATIVE_DEPTH);
    this.firstDrilling ??= time;
    if (readings.last("depth") === undefined && time - this.firstDrilling < FIRST_DEPTH) return;
    const doubt = this.positionOn(rods, readings, true)?.doubt;
    if (doubt !== undefined) this.notify("position", doubt, { isInView: true });
  }

  /** The weight is coming off it, and the depth may not show that yet. */
  get isUnloading(): boolean {
    return this.force.way === "down";
  }

  /** The weight is going on as fast, as it does while the bit is set down. */
  get isLoading(): boolean {
    return this.force.way === "up";
  }

  activity(readings: Readings, feed: Newtons): Activity | undefined {
    const rpm = readings.fresh("speed");
    if (rpm === undefined) return undefined;
    if (isAtRest(rpm, this.drill.maxSpeed)) return "stopped";
    return this.isOnBottom(readings, feed) ? "drilling" : "off-bottom";
  }

  isOnBottom(readings: Readings, feed: Newtons): boolean {
    const flag = this.flag(readings);
    if (flag !== undefined) return flag;
    if (this.hole.gauge.last && !this.isAboveGround && readings.fresh("depth") !== undefined)
      return this.hole.isOnBottom;
    if (readings.last("feed") === undefined) return true;
    const load = this.scale.loadAt(feed, this.rodCount(readings).rods);
    return load === "loaded" || (load === "slack" && this.scale.isNearSlack(this.working.setting?.load ?? 0));
  }

  /** A string does not change while its counter is quiet, so an old count beats the depth and the file. */
  rodCount(readings: Readings): RodCount {
    const { string } = this.drill;
    if (string.singlePass) return { rods: string.rods, note: COUNTED_FROM.singlePass };
    const sent = readings.last("rods");
    if (sent !== undefined) {
      const note = readings.fresh("rods") === undefined ? COUNTED_FROM.lastSent : undefined;
      return { rods: Math.max(1, Math.round(sent)), note };
    }
    // The depth may be from before the file was last changed.
    const depth = this.hole.gauge.last ? undefined : readings.last("depth");
    if (depth !== undefined) this.counter.observe(depth, 0);
    const { rods } = this.counter;
    return rods === undefined ? { rods: string.rods, note: COUNTED_FROM.file } : { rods, note: COUNTED_FROM.depth };
  }

  /** Undefined for a rig with no deck, whose limits do not depend on it. */
  positionOn(rods: number, readings: Readings, isOnBottom: boolean): Position | undefined {
    const { string } = this.drill;
    if (string.deck === undefined) return undefined;
    const deepest = endOfRod(string, rods, this.stickUp);
    const atEnd = (why: Message): Position => ({
      depth: deepest,
      isAtEnd: true,
      doubt: messageOf("depth.at-rod-end", { why, depth: deepest }),
    });

    const { hole } = this;
    const { last = { time: this.time, depth: readings.fresh("depth") } } = hole.gauge;
    const isArriving = readings.fresh("depth") !== undefined;
    // A slow sender's last reading is old too, and is still the newest.
    const isLost = this.time - last.time > DEPTH_HELD && (!isArriving || readings.fresh("depth") !== last.depth);
    if (last.depth === undefined || isLost)
      return atEnd(messageOf(isArriving ? "depth.why.erratic" : "depth.why.missing"));
    if (!isOnBottom) {
      const next = hole.isLeft ? last.depth : Math.max(last.depth, hole.bottom);
      return { depth: Math.max(shallowestOf(string, rods, false), Math.min(deepest, next)) };
    }

    if (this.isAboveGround) return atEnd(messageOf("depth.why.negative"));
    const depth = Math.max(0, last.depth);
    const reach = lengthOf(string, rods) - string.deck;
    if (depth > reach + DEPTH_ERROR + hole.gauge.scatter)
      return { depth: reach, doubt: messageOf("depth.past-reach", { depth, reach, rods }) };
    if (depth < shallowestOf(string, rods, !this.isAstray))
      return atEnd(messageOf("depth.why.too-shallow", { depth, rods }));
    if (isArriving) return { depth: Math.min(depth, reach) };
    return { depth: Math.min(depth, reach), doubt: messageOf("depth.held", { depth }) };
  }

  /** By its depth, which is wrong if the bit carries weight. */
  private get isAboveGround(): boolean {
    const { last, scatter } = this.hole.gauge;
    return last !== undefined && last.depth < -ABOVE_GROUND - scatter;
  }

  private followDepth(time: Micros, depth: Metres, readings: Readings, feed: Newtons): void {
    const { hole, drill, counter } = this;
    const { rods } = this.rodCount(readings);
    const [flag, { count, jumps }] = [this.flag(readings), hole];
    const load = readings.last("feed") === undefined ? "loaded" : this.scale.loadAt(feed, rods);
    hole.observe({ time, depth, load, isTurning: !isAtRest(readings.last("speed") ?? 0, drill.maxSpeed) });

    const believed = hole.gauge.last?.depth ?? depth;
    if (hole.count !== count || hole.jumps !== jumps) counter.restart();
    counter.observe(believed, hole.gauge.scatter / 2);
    this.isAstray = (this.isAstray || hole.jumps !== jumps) && believed < shallowestOf(drill.string, rods, false);
    if (flag === false && load === "loaded" && hole.penetration.isMakingHole(time))
      this.notify("flag", messageOf("depth.flag-says-off"));
  }

  private followRods(rods: number): void {
    const { string } = this.drill;
    const before = this.sentRods;
    this.sentRods = rods;
    if (before === undefined || rods !== before + 1) return;
    const seen = lengthOf(string, before) - this.hole.bottom;
    const least = stickUpOf(string);
    if (seen >= least && seen <= least + string.rod.length / 2) this.stickUp = Number(seen.toFixed(1));
  }
}
