import { counted, show, showDuration } from "../../../shared/display";
import { trendForecast } from "../forecast";
import type { Forecast } from "../limits-view";
import { hazardOf, hazardsAt, zoneWords } from "../stability";
import { zoneAt } from "../zones";
import type { Scene } from "./limits-view";
import { stretchAt, stretchOn, type HolePlan, type Stretch } from "./plan";
import { endOfRod, startOfRod } from "./rods";
import { isTurning } from "./rules";
import { adviceFor, sentence, speedAdviceFor } from "./recommendations";

/** A speed within this share of the plan's is the plan's. */
const ON_PLAN = 0.04;
const NEAR_SECONDS = 300;

/** What a rig is heading for. */
export function outlookOf(scene: Scene): Forecast[] {
  const plan = scene.point.work?.plan?.();
  return [...trendsOf(scene), ...(plan ? planAhead(scene, plan) : nextRodOf(scene))];
}

function trendsOf({ point, isOnBottom, signals: { drifts } }: Scene): Forecast[] {
  if (!isOnBottom || (!isTurning(point) && drifts.load.rate === 0)) return [];
  return trendForecast(point.string, {
    now: point,
    rates: { rpm: isTurning(point) ? drifts.rpm.rate : 0, load: drifts.load.rate },
    load: { noun: "the feed", unit: "N", most: point.string.drill.maxFeed },
  });
}

/** The next change that the hole plan asks for, if the present speed will need one. */
function planAhead({ point, activity, signals: { bit } }: Scene, plan: HolePlan): Forecast[] {
  const { string, rpm } = point;
  const { depth } = string.conditions;
  const { rod } = string.drill.string;
  const present = stretchOn(plan, string);
  // The plan is for other rods where more are in than this depth needs.
  if (!present || depth < startOfRod(string.drill.string, string.rods, bit.stickUp) - rod.length / 4) return [];
  const forecast = { cause: "hole-plan", seconds: null, isNear: false } as const;
  if (activity !== "drilling") {
    if (present.rpm === null || present.toDepth <= depth) return [];
    const advice = `Drill at ${present.rpm} rpm, to ${show(present.toDepth, "m")}.`;
    return [{ ...forecast, message: `The hole plan, from ${show(depth, "m")}:`, advice }];
  }

  const setting = { rpm, load: plan.order.feed };
  const [trouble] = plan.byRod.flat().flatMap((ahead) => {
    const zone =
      ahead.conditions.depth > depth && ahead.rods >= string.rods ? zoneAt(ahead.zonesAt(setting), rpm) : undefined;
    return zone ? { zone, depth: ahead.conditions.depth } : [];
  });
  const isOnPlan = present.rpm !== null && Math.abs(rpm / present.rpm - 1) <= ON_PLAN;
  const next = isOnPlan
    ? plan.stretches.find(({ fromDepth }) => fromDepth > Math.max(depth, present.fromDepth))
    : trouble && stretchAt(plan, trouble.depth);
  // Within a zone, the way out is the alarm's to give.
  if (!next || (!isOnPlan && hazardsAt(string, point).length > 0)) return [];

  const at = next.fromDepth > depth ? next.fromDepth : Math.max(depth, (trouble?.depth ?? depth) - rod.length / 20);
  const isOnThisRod = at < endOfRod(string.drill.string, string.rods, bit.stickUp) - 0.05;
  const { rate } = bit.hole.penetration;
  const seconds = rate === undefined ? null : Math.round((at - depth) / rate);
  const when =
    seconds === null
      ? ""
      : `, in ${showDuration(seconds < 90 ? 5 * Math.ceil(seconds / 5) : seconds)}${isOnThisRod ? "" : " of drilling"}`;
  const hazard = trouble && zoneWords(hazardOf(trouble.zone));
  return [
    {
      ...forecast,
      seconds,
      isNear: seconds === null ? at - depth < rod.length / 4 : seconds <= NEAR_SECONDS,
      message: hazard ? `Deeper down, ${show(rpm, "rpm")} runs into ${hazard}.` : "The hole plan changes speed.",
      advice: `${next.fromDepth > depth ? "At" : "By"} ${show(at, "m")}${when}, ${changeWords(next)}.`,
    },
  ];
}

const changeWords = ({ rpm }: Stretch): string =>
  rpm === null ? "no speed is clear at this feed, so it will have to change" : `go to ${rpm} rpm`;

/** With a depth, it shows over the last half of a rod, and stays while the rig stands to add the next. */
function nextRodOf({ point, activity, longer, signals }: Scene): Forecast[] {
  const { drill, rods } = point.string;
  const { counter, stickUp, working } = signals.bit;
  const left =
    counter.rods === undefined ? undefined : Math.max(0, endOfRod(drill.string, rods, stickUp) - counter.deepest);
  const isDrilling = activity === "drilling";
  const setting = isDrilling ? point : (signals.lastDrilling ?? working.setting);
  if (!longer || !setting || (left ?? 0) > drill.string.rod.length / 2) return [];
  const [hazard] = hazardsAt(longer, setting);
  if (!hazard) return [];
  const when = left === undefined ? "If a rod is added" : `The next rod is due in ${show(left, "m")}`;
  // A bit that is off bottom is asked for no feed.
  const bySpeed = isDrilling ? undefined : speedAdviceFor(longer, setting);
  const advice = isDrilling
    ? adviceFor(longer, setting, { workingFeed: working.setting?.load })
    : bySpeed && sentence([bySpeed]);
  return [
    {
      cause: "next-rod",
      seconds: null,
      isNear: left !== undefined,
      message:
        `${when}: on ${counted(longer.rods, "rod")}, ${show(setting.rpm, "rpm")} and ` +
        `${show(setting.load, "N")} will be in ${zoneWords(hazard)}.`,
      advice: advice ? `On that rod: ${advice.replace(/^./, (first) => first.toLowerCase())}` : "",
    },
  ];
}
