import { messageOf, sentences } from "../../../shared/messages/catalogue";
import type { SpeedChange } from "../../../shared/messages/english/drill-advice";
import type { Message } from "../../../shared/messages/message";
import { at } from "../../physics/sequence";
import { toRpm, type Newtons } from "../../physics/si";
import type { Zone } from "../limits-view";
import { hazardsAt, type Setting } from "../stability";
import { isAtRest, zoneAt } from "../zones";
import type { LoadedString } from "./loaded-string";
import { stretchOn, type HolePlan } from "./plan";

/** What is known of how a rig is being run. */
export interface Work {
  /** What it has been drilling with. */
  readonly workingFeed?: Newtons;
  plan?(): HolePlan | undefined;
}

/** The rig's range of feed is searched in at most this many round steps. */
const FEED_STEPS = 500;
/** Changing both is offered only where it keeps this share more of the feed than changing the feed alone. */
const WORTHWHILE_FEED = 0.05;
/** Stick-slip has no edge that a model could give, so its advice is a step of this size, to be repeated. */
const STICK_SLIP_STEP = 0.15;

/** Of the working force at the bit. Less would all but stop the hole, and is offered only where nothing else will do. */
const CRAWLING_FEED = 0.5;

/** Of the same. Where a speed will do, nobody is asked for more feed than this. */
const FORCING_FEED = 1.25;

/** The nearest settings in the rig's range that are clear of every zone: by speed, by feed, and by both if need be. */
export function adviceFor(string: LoadedString, now: Setting, work: Work = {}): Message {
  const bySpeed = speedAdviceFor(string, now, work);
  const feeds = nearestFeeds(string, now, (load) => isClear(string, { ...now, load }));
  const byFeed = (loads: Newtons[]): Message[] => loads.map((load) => feedAdvice(string, now, load, work));
  const isNearWork = (load: Newtons): boolean => {
    const share = shareOfWork(string, now, load, work);
    return share >= CRAWLING_FEED && (share <= FORCING_FEED || load < now.load);
  };
  if (bySpeed) return anyOf([bySpeed, ...byFeed(feeds.filter(isNearWork))]);

  const speedsAt = (load: Newtons): Message | undefined =>
    string.loadHazardsAt({ ...now, load }, slackOf(string)).length > 0
      ? undefined
      : speedAdvice(string, { ...now, load }, now.rpm);
  const [load] = nearestFeeds(string, now, (load) => speedsAt(load) !== undefined);
  const needsBoth =
    load !== undefined && feeds.every((alone) => Math.abs(alone - load) > WORTHWHILE_FEED * Math.abs(load));
  const speed = needsBoth ? speedsAt(load) : undefined;
  const byBoth =
    needsBoth && speed
      ? [messageOf("advice.feed-and-speed", { feed: feedChange(string, now, load, work, false), speed })]
      : [];
  return anyOf([...byFeed(feeds), ...byBoth]);
}

/** By speed alone, as for a bit that is off bottom. The hole plan's comes first, since it lasts longest. */
export function speedAdviceFor(string: LoadedString, now: Setting, work: Work = {}): Message | undefined {
  if (string.loadHazardsAt(now, slackOf(string)).length > 0) return undefined;
  const plan = work.plan?.();
  const { depth } = string.conditions;
  const { rpm = null, toDepth = 0 } = (plan && stretchOn(plan, string)) ?? {};
  if (rpm === null || toDepth <= depth || !isClear(string, { ...now, rpm })) return speedAdvice(string, now, now.rpm);
  const change = speedChange(string.zonesAt(now), now.rpm, rpm);
  const speed = messageOf("advice.speed", rpm < now.rpm ? { slower: change } : { faster: change });
  return messageOf("advice.hold-speed", { speed, depth: toDepth });
}

/** More speed or less feed frees a sticking bit. Both are moved on to where no other zone lies. */
export function stickSlipAdvice(string: LoadedString, now: Setting, work: Work = {}): Message {
  const wanted = Math.ceil(now.rpm * (1 + STICK_SLIP_STEP));
  const speeds = [wanted, ...clearSpeeds(string, now).filter((rpm) => rpm > wanted)];
  const faster = speeds.find((rpm) => rpm <= toRpm(string.maxSpeed) && isClear(string, { ...now, rpm }));
  const easier = feedsOf(string, now).findLast(
    (load) => load > 0 && load <= now.load * (1 - STICK_SLIP_STEP) && isClear(string, { ...now, load }),
  );
  const ways = [
    ...(faster === undefined
      ? []
      : [messageOf("advice.speed", { faster: speedChange(string.zonesAt(now), now.rpm, faster) })]),
    ...(easier === undefined ? [] : [feedAdvice(string, now, easier, work)]),
  ];
  if (ways.length === 0) return messageOf("advice.unwind");
  return sentences(anyOf(ways), messageOf("advice.still-sticks"));
}

/** The stretches of the rig's speed range that are clear at a feed on each of these, in whole rpm. */
export function safeWindows(strings: LoadedString[], load: Newtons): [from: number, to: number][] {
  const string = at(strings, 0);
  const top = Math.floor(toRpm(string.maxSpeed) + 1e-9);
  if (strings.some((each) => each.loadHazardsAt({ rpm: top, load }, slackOf(string)).length > 0)) return [];
  const zones = strings.flatMap((each) => each.zonesAt({ rpm: 0, load }));
  const windows: [number, number][] = [];
  for (let rpm = 1; rpm <= top; rpm++) {
    if (isAtRest(rpm, string.maxSpeed) || zoneAt(zones, rpm, slackOf(string))) continue;
    const last = windows.at(-1);
    if (last?.[1] === rpm - 1) last[1] = rpm;
    else windows.push([rpm, rpm]);
  }
  return windows;
}

/** An alarm holds within its deadband, so the way out lies beyond that. */
const slackOf = (string: LoadedString): number => string.drill.alarms.deadband;

/** No feed gets a rig out of overspeed. */
const isClear = (string: LoadedString, setting: Setting): boolean =>
  setting.rpm <= toRpm(string.maxSpeed) * (1 + string.drill.thresholds.overspeed / 2) + 1e-9 &&
  hazardsAt(string, setting, slackOf(string)).length === 0;

export const anyOf = (ways: Message[]): Message =>
  ways.length === 0 ? messageOf("advice.no-safe-setting") : messageOf("advice.ways", { ways });

/** Whole speeds just outside a zone, and the top speed for a rig that is running past it. Ascending. */
function clearSpeeds(string: LoadedString, setting: Setting): number[] {
  const [zones, slack, top] = [string.zonesAt(setting), slackOf(string), Math.floor(toRpm(string.maxSpeed) + 1e-9)];
  return zones
    .flatMap((zone) => [Math.floor(zone.fromRpm * (1 - slack)), Math.ceil(zone.toRpm * (1 + slack))])
    .concat(top)
    .filter((rpm) => rpm <= top && !isAtRest(rpm, string.maxSpeed) && !zoneAt(zones, rpm, slack))
    .sort((a, b) => a - b);
}

function speedAdvice(string: LoadedString, setting: Setting, from: number): Message | undefined {
  const speeds = clearSpeeds(string, setting);
  const [slower, faster] = [speeds.findLast((rpm) => rpm < from), speeds.find((rpm) => rpm > from)];
  const zones = string.zonesAt(setting);
  const changeTo = (rpm: number | undefined): SpeedChange | undefined =>
    rpm === undefined ? undefined : speedChange(zones, from, rpm);
  if (slower === undefined && faster === undefined) return undefined;
  return messageOf("advice.speed", { slower: changeTo(slower), faster: changeTo(faster) });
}

function speedChange(zones: Zone[], from: number, to: number): SpeedChange {
  const crosses = zones.some((zone) => {
    const centre = (zone.fromRpm + zone.toRpm) / 2;
    return (centre - from) * (centre - to) < 0;
  });
  return { rpm: to, crosses };
}

/** Feeds that read the same on screen as they are, ascending. Hold-back counts only for a string that needs it. */
function feedsOf(string: LoadedString, now: Setting): Newtons[] {
  const { maxFeed } = string.drill;
  const step = 10 ** Math.ceil(Math.log10(Math.max(maxFeed / FEED_STEPS, maxFeed < 1e4 ? 100 : 1000)));
  const most = Math.floor(maxFeed / step);
  const needsHoldBack = now.load < 0 || string.bucklingAt(step, slackOf(string)) !== null;
  const least = needsHoldBack ? -most : 1;
  const feeds = Array.from({ length: most - least + 1 }, (_, index) => (least + index) * step);
  // A feed that leaves nothing on the bit drills no hole.
  return feeds.filter((load) => load + string.conditions.string.weight > 0);
}

/** The nearest lower feed that will do, and a higher one if that is nearer. More feed is never to bow the string. */
function nearestFeeds(string: LoadedString, now: Setting, willDo: (load: Newtons) => boolean): Newtons[] {
  const feeds = feedsOf(string, now);
  const lower = feeds.findLast((load) => load < now.load && willDo(load));
  const reach = now.load + (now.load - (lower ?? -Infinity));
  const most = Math.min(reach, ...[string.bucklingFeed, string.wallFeed].filter((limit) => now.load < limit));
  const higher = feeds.find((load) => load > now.load && load < most && willDo(load));
  return [lower, higher].filter((load) => load !== undefined);
}

function feedAdvice(string: LoadedString, now: Setting, load: Newtons, work: Work): Message {
  const modesBelow = (feed: Newtons): number =>
    string.frequenciesAt(feed).filter((frequency) => toRpm(frequency ?? 0) < now.rpm).length;
  const crosses = !isAtRest(now.rpm, string.maxSpeed) && modesBelow(now.load) !== modesBelow(load);
  return feedChange(string, now, load, work, crosses);
}

/** The force that a feed puts on the bit, as a share of what the rig has been drilling with. */
function shareOfWork(
  { conditions }: LoadedString,
  now: Setting,
  load: Newtons,
  { workingFeed = now.load }: Work,
): number {
  const { weight } = conditions.string;
  return workingFeed + weight > 0 ? (load + weight) / (workingFeed + weight) : 1;
}

function feedChange(string: LoadedString, now: Setting, feed: Newtons, work: Work, crosses: boolean): Message {
  const isSlow = shareOfWork(string, now, feed, work) < string.drill.thresholds.slowFeed;
  return messageOf("advice.feed", { feed, isLess: feed < now.load, crosses, isSlow });
}
