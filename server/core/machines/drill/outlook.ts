import { messageOf, sentences } from "../../../shared/messages/catalogue";
import { trendForecast } from "../forecast";
import type { Forecast, Zone } from "../limits-view";
import { hazardOf, hazardMessage, hazardsAt, type Setting } from "../stability";
import { zoneAt } from "../zones";
import type { LoadedString } from "./loaded-string";
import { stretchAt, stretchOn, type HolePlan } from "./plan";
import { adviceFor, anyOf, speedAdviceFor } from "./recommendations";
import { endOfRod, startOfRod } from "./rods";
import { isTurning } from "./rules";
import type { Scene } from "./scene";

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
    load: { of: "feed", most: point.string.drill.maxFeed },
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
    const advice = messageOf("forecast.plan.drill", { rpm: present.rpm, depth: present.toDepth });
    return [{ ...forecast, message: messageOf("forecast.plan.from", { depth }), advice }];
  }

  const setting = { rpm, load: plan.order.feed };
  const trouble = firstZoneAhead(plan, string, setting);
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
  const hazard = trouble && hazardMessage(hazardOf(trouble.zone));
  return [
    {
      ...forecast,
      seconds,
      isNear: seconds === null ? at - depth < rod.length / 4 : seconds <= NEAR_SECONDS,
      message: hazard ? messageOf("forecast.plan.zone", { rpm, hazard }) : messageOf("forecast.plan.change"),
      advice: messageOf("forecast.plan.advice", {
        depth: at,
        isExact: next.fromDepth > depth,
        seconds,
        isOnThisRod,
        rpm: next.rpm,
      }),
    },
  ];
}

function firstZoneAhead(
  plan: HolePlan,
  present: LoadedString,
  setting: Setting,
): { zone: Zone; depth: number } | undefined {
  for (const ahead of plan.along()) {
    const { depth } = ahead.conditions;
    if (depth <= present.conditions.depth || ahead.rods < present.rods) continue;
    const zone = zoneAt(ahead.zonesAt(setting), setting.rpm);
    if (zone) return { zone, depth };
  }
  return undefined;
}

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
  // A bit that is off bottom is asked for no feed.
  const bySpeed = isDrilling ? undefined : speedAdviceFor(longer, setting);
  const advice = isDrilling
    ? adviceFor(longer, setting, { workingFeed: working.setting?.load })
    : bySpeed && anyOf([bySpeed]);
  return [
    {
      cause: "next-rod",
      seconds: null,
      isNear: left !== undefined,
      message: messageOf("forecast.next-rod", {
        left,
        rods: longer.rods,
        rpm: setting.rpm,
        feed: setting.load,
        hazard: hazardMessage(hazard),
      }),
      advice: advice ? messageOf("forecast.next-rod.advice", { advice }) : sentences(),
    },
  ];
}
