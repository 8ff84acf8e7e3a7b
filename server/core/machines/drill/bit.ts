import { SECOND, type Micros } from "../../../lib/time";
import type { Activity } from "../../../shared/activity";
import { messageOf } from "../../../shared/messages/catalogue";
import type { Message } from "../../../shared/messages/message";
import { lengthOf } from "../../physics/drill/string";
import type { Metres } from "../../physics/si";
import { FlagChannel } from "../flag-channel";
import { Ramp } from "../ramp";
import { sizeOf, type Point, type Reading, type Readings } from "../readings";
import type { Setting } from "../stability";
import type { Notify } from "../watch";
import { isAtRest } from "../zones";
import { BitScale } from "./bit-load";
import { Hole, type DepthSample } from "./hole";
import { Position } from "./position";
import { RodCounter } from "./rod-counter";
import { rodDepthsOf, type RodDepths } from "./rod-depths";
import { stickUpOf } from "./rods";
import type { Drill } from "./schema";
import { WorkingSetting } from "./working-setting";

const COLLARING: Metres = 2;
const NEGATIVE_DEPTH = messageOf("depth.negative");
/** Of the force at the bit, in a second. A feed that goes on falling faster is that of a bit being lifted. */
const UNLOADING = 0.1;
/** The first depth may come a little after the first feed. */
const FIRST_DEPTH: Micros = 30 * SECOND;

const IN_VIEW = { isInView: true };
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
  rods = 0;
  depths: RodDepths;
  /** Where the count comes from, when that is not a live counter. */
  rodsNote: Message | undefined;
  isOnBottom = true;
  /** Undefined while the speed is not known. */
  activity: Activity | undefined;
  /** Undefined for a rig with no deck, whose limits do not depend on it. */
  readonly position: Position | undefined;
  time: Micros = -Infinity;
  /** The depth has jumped to where these rods cannot be drilling, and has not come back. */
  isAstray = false;
  private readonly sent: Record<"speed" | "feed" | "depth" | "rods", Reading>;
  private readonly flag: FlagChannel;
  private readonly force = new Ramp(SECOND, UNLOADING);
  private readonly forcePoint: Point = { time: NaN, value: NaN, rpm: NaN };
  private readonly depthSample: DepthSample = { time: NaN, depth: NaN, load: "loaded", isTurning: false };
  private firstDrilling: Micros | undefined;
  private sentRods: number | undefined;

  /** `now` follows the rig. Its load is the feed's mean over a turn. */
  constructor(
    private readonly drill: Drill,
    private readonly readings: Readings,
    private readonly now: Readonly<Setting>,
    private readonly notify: Notify,
  ) {
    this.hole = new Hole(drill.thresholds.offBottom, notify);
    this.scale = new BitScale(drill);
    this.counter = new RodCounter(drill.string);
    this.stickUp = stickUpOf(drill.string);
    this.flag = new FlagChannel(drill, readings, "onBottom");
    this.sent = {
      speed: readings.of("speed"),
      feed: readings.of("feed"),
      depth: readings.of("depth"),
      rods: readings.of("rods"),
    };
    this.depths = rodDepthsOf(drill.string, drill.string.rods, this.stickUp);
    this.position = drill.string.deck === undefined ? undefined : new Position(this.sent.depth);
  }

  observe(): void {
    const { sent, now, scale } = this;
    const time = this.readings.rowTime;
    this.time = Math.max(this.time, time);
    if (sent.rods.isNew) this.noteRods(wholeNumberIn(sent.rods));
    this.countRods();
    if (sent.feed.isNew) {
      this.forcePoint.time = time;
      this.forcePoint.value = now.load + scale.weightOf(this.rods);
      this.force.add(this.forcePoint);
    }
    if (sent.depth.isNew) this.noteDepth();
    this.review();
    if (this.activity !== "drilling" || !sent.feed.isFresh) return this.working.pause();

    const { last } = this.hole.gauge;
    this.working.add(this.time, now, scale.weightOf(this.rods), last !== undefined && last.depth < COLLARING);
    if (this.hole.isAboveGround) this.notify("negative depth", NEGATIVE_DEPTH);
    this.firstDrilling ??= time;
    if (!sent.depth.isKnown && time - this.firstDrilling < FIRST_DEPTH) return;
    if (this.position?.caveat) this.notify("position", this.position.caveat, IN_VIEW);
  }

  /** Works out the rods, the activity and the position from what has been observed. */
  review(): void {
    const { speed } = this.sent;
    this.countRods();
    this.isOnBottom = this.flag.isSet ?? this.seemsOnBottom();
    if (!speed.isFresh) this.activity = undefined;
    else if (isAtRest(speed.value, this.drill.maxSpeed)) this.activity = "stopped";
    else this.activity = this.isOnBottom ? "drilling" : "off-bottom";
    this.position?.place(this, this.depths);
  }

  /** The weight is coming off it, and the depth may not show that yet. */
  get isUnloading(): boolean {
    return this.force.way === "down";
  }

  /** The weight is going on as fast, as it does while the bit is set down. */
  get isLoading(): boolean {
    return this.force.way === "up";
  }

  private seemsOnBottom(): boolean {
    const { hole, sent, scale } = this;
    if (hole.gauge.last && !hole.isAboveGround && sent.depth.isFresh) return hole.isOnBottom;
    if (!sent.feed.isKnown) return true;
    const load = scale.loadAt(this.now.load, this.rods);
    return load === "loaded" || (load === "slack" && scale.isNearSlack(this.working.setting?.load ?? 0));
  }

  /** A string does not change while its counter is quiet, so an old count beats the depth and the file. */
  private countRods(): void {
    const { sent, counter } = this;
    const { string } = this.drill;
    if (string.singlePass) return this.setRods(string.rods, COUNTED_FROM.singlePass);
    if (sent.rods.isKnown)
      return this.setRods(Math.max(1, wholeNumberIn(sent.rods)), sent.rods.isFresh ? undefined : COUNTED_FROM.lastSent);
    // The depth may be from before the file was last changed.
    if (!this.hole.gauge.last && sent.depth.isKnown) counter.observe(sent.depth.value, 0);
    this.setRods(counter.rods ?? string.rods, counter.rods === undefined ? COUNTED_FROM.file : COUNTED_FROM.depth);
  }

  private setRods(rods: number, note: Message | undefined): void {
    this.rods = rods;
    this.rodsNote = note;
    if (rods !== this.depths.rods || this.stickUp !== this.depths.stickUp)
      this.depths = rodDepthsOf(this.drill.string, rods, this.stickUp);
  }

  private noteDepth(): void {
    const { hole, drill, counter, sent, rods, depthSample: sample } = this;
    const { count, jumps } = hole;
    sample.time = this.readings.rowTime;
    sample.depth = sent.depth.value;
    sample.load = sent.feed.isKnown ? this.scale.loadAt(this.now.load, rods) : "loaded";
    sample.isTurning = !isAtRest(sizeOf(sent.speed), drill.maxSpeed);
    hole.observe(sample);

    const { depth } = hole.gauge.last ?? sample;
    if (hole.count !== count || hole.jumps !== jumps) counter.restart();
    counter.observe(depth, hole.gauge.scatter / 2);
    this.isAstray = (this.isAstray || hole.jumps !== jumps) && depth < this.depths.shallowest;
    if (this.flag.isSet === false && sample.load === "loaded" && hole.penetration.isMakingHole(sample.time))
      this.notify("flag", messageOf("depth.flag-says-off"));
  }

  private noteRods(rods: number): void {
    const { string } = this.drill;
    const before = this.sentRods;
    this.sentRods = rods;
    if (before === undefined || rods !== before + 1) return;
    const seen = lengthOf(string, before) - this.hole.bottom;
    const least = stickUpOf(string);
    if (seen >= least && seen <= least + string.rod.length / 2) this.stickUp = Number(seen.toFixed(1));
  }
}

/** As an integer, since a count that turned from one into a double would cost V8 its optimised code. */
const wholeNumberIn = ({ value }: Reading): number => Math.round(value) | 0;
