import { at } from "../../physics/sequence";
import { toRpm, type Newtons } from "../../physics/si";
import { show } from "../../../shared/display";
import type { Zone } from "../limits-view";
import { hazardsAt, type Setting } from "../stability";
import { isAtRest, zoneAt } from "../zones";
import type { LoadedString } from "./loaded-string";
import { stretchOn, type HolePlan } from "./plan";

/** What is known of how a rig is being run. */
export interface Work {
  /** What it has been drilling with. */
  workingFeed?: Newtons;
  plan?: () => HolePlan | undefined;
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

const NO_SAFE_SETTING =
  "No speed or feed in the rig's range is safe on this string. Stop, and take off a rod or add a guide.";

/** The nearest settings in the rig's range that are clear of every zone: by speed, by feed, and by both if need be. */
export function adviceFor(string: LoadedString, now: Setting, work: Work = {}): string {
  const bySpeed = speedAdviceFor(string, now, work);
  const feeds = nearestFeeds(string, now, (load) => isClear(string, { ...now, load }));
  const byFeed = (loads: Newtons[]): string[] => loads.map((load) => feedAdvice(string, now, load, work));
  const isNearWork = (load: Newtons): boolean => {
    const share = shareOfWork(string, now, load, work);
    return share >= CRAWLING_FEED && (share <= FORCING_FEED || load < now.load);
  };
  if (bySpeed) return sentence([bySpeed, ...byFeed(feeds.filter(isNearWork))]);

  const speedsAt = (load: Newtons): string | undefined =>
    string.loadHazardsAt({ ...now, load }, slackOf(string)).length > 0
      ? undefined
      : speedAdvice(string, { ...now, load }, now.rpm);
  const [load] = nearestFeeds(string, now, (load) => speedsAt(load) !== undefined);
  const needsBoth =
    load !== undefined && feeds.every((alone) => Math.abs(alone - load) > WORTHWHILE_FEED * Math.abs(load));
  const byBoth = needsBoth ? [`${feedWords(now, load)}${slowing(string, now, load, work)} and ${speedsAt(load)}`] : [];
  return sentence([...byFeed(feeds), ...byBoth]);
}

/** By speed alone, as for a bit that is off bottom. The hole plan's comes first, since it lasts longest. */
export function speedAdviceFor(string: LoadedString, now: Setting, work: Work = {}): string | undefined {
  if (string.loadHazardsAt(now, slackOf(string)).length > 0) return undefined;
  const plan = work.plan?.();
  const { depth } = string.conditions;
  const { rpm = null, toDepth = 0 } = (plan && stretchOn(plan, string)) ?? {};
  if (rpm === null || toDepth <= depth || !isClear(string, { ...now, rpm })) return speedAdvice(string, now, now.rpm);
  const way = `${rpm < now.rpm ? "slow" : "go up"} to ${speedWords(string.zonesAt(now), now.rpm, rpm)}`;
  return `${way}, and hold that to ${show(toDepth, "m")}`;
}

/** More speed or less feed frees a sticking bit. Both are moved on to where no other zone lies. */
export function stickSlipAdvice(string: LoadedString, now: Setting, work: Work = {}): string {
  const wanted = Math.ceil(now.rpm * (1 + STICK_SLIP_STEP));
  const speeds = [wanted, ...clearSpeeds(string, now).filter((rpm) => rpm > wanted)];
  const faster = speeds.find((rpm) => rpm <= toRpm(string.maxSpeed) && isClear(string, { ...now, rpm }));
  const easier = feedsOf(string, now).findLast(
    (load) => load > 0 && load <= now.load * (1 - STICK_SLIP_STEP) && isClear(string, { ...now, load }),
  );
  const ways = [
    ...(faster === undefined ? [] : [`go up to ${speedWords(string.zonesAt(now), now.rpm, faster)}`]),
    ...(easier === undefined ? [] : [feedAdvice(string, now, easier, work)]),
  ];
  if (ways.length === 0)
    return "No higher speed or lower feed is safe. Lift the bit, let the string unwind, and start again.";
  return `${sentence(ways)} If the bit still sticks, lift it and start again.`;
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

export function sentence(ways: string[]): string {
  const text = ways.join("; or ");
  return text === "" ? NO_SAFE_SETTING : `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
}

/** Whole speeds just outside a zone, and the top speed for a rig that is running past it. Ascending. */
function clearSpeeds(string: LoadedString, setting: Setting): number[] {
  const [zones, slack, top] = [string.zonesAt(setting), slackOf(string), Math.floor(toRpm(string.maxSpeed) + 1e-9)];
  return zones
    .flatMap((zone) => [Math.floor(zone.fromRpm * (1 - slack)), Math.ceil(zone.toRpm * (1 + slack))])
    .concat(top)
    .filter((rpm) => rpm <= top && !isAtRest(rpm, string.maxSpeed) && !zoneAt(zones, rpm, slack))
    .sort((a, b) => a - b);
}

function speedAdvice(string: LoadedString, setting: Setting, from: number): string | undefined {
  const speeds = clearSpeeds(string, setting);
  const [slower, faster] = [speeds.findLast((rpm) => rpm < from), speeds.find((rpm) => rpm > from)];
  const zones = string.zonesAt(setting);
  const down = slower === undefined ? undefined : `slow to ${speedWords(zones, from, slower)}`;
  const up = faster === undefined ? undefined : `go up to ${speedWords(zones, from, faster)}`;
  return down && up ? `${down}${down.includes(",") ? "," : ""} or ${up}` : (down ?? up);
}

function speedWords(zones: Zone[], from: number, to: number): string {
  const crosses = zones.some((zone) => {
    const centre = (zone.fromRpm + zone.toRpm) / 2;
    return (centre - from) * (centre - to) < 0;
  });
  return `${to} rpm${crosses ? ", crossing quickly" : ""}`;
}

/** Feeds that read the same on screen as they are, ascending. Hold-back counts only for a string that needs it. */
function feedsOf(string: LoadedString, now: Setting): Newtons[] {
  const { maxFeed } = string.drill;
  const step = 10 ** Math.ceil(Math.log10(Math.max(maxFeed / FEED_STEPS, maxFeed < 1e4 ? 100 : 1000)));
  const most = Math.floor(maxFeed / step);
  const needsHoldBack = now.load < 0 || string.bucklingAt(step, slackOf(string)) !== undefined;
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

function feedAdvice(string: LoadedString, now: Setting, load: Newtons, work: Work): string {
  const modesBelow = (feed: Newtons): number =>
    string.frequenciesAt(feed).filter((frequency) => toRpm(frequency ?? 0) < now.rpm).length;
  const crosses = !isAtRest(now.rpm, string.maxSpeed) && modesBelow(now.load) !== modesBelow(load);
  return feedWords(now, load) + (crosses ? ", crossing quickly" : "") + slowing(string, now, load, work);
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

function slowing(string: LoadedString, now: Setting, load: Newtons, work: Work): string {
  if (shareOfWork(string, now, load, work) >= string.drill.thresholds.slowFeed) return "";
  return load < now.load ? " (drilling will slow)" : " (drilling will stay slow)";
}

function feedWords(now: Setting, load: Newtons): string {
  if (load < 0) return `hold back by ${show(-load, "N")}`;
  return `${load < now.load ? "ease" : "raise"} the feed to ${show(load, "N")}`;
}
