import { rank } from "../alarms/alarm";
import { toRpm } from "../physics/si";
import { show, showDuration } from "../../shared/display";
import type { Forecast } from "./limits-view";
import { hazardsAt, zoneWords, type Setting, type Stability } from "./stability";

/** A trend of half a minute says little about what comes later than this. */
const HORIZON_SECONDS = 600;

export interface Course {
  now: Setting;
  /** The change in each second. */
  rates: Setting;
  /** The load in words, and the most that the machine can put on. */
  load: { noun: string; unit: string; most: number };
}

/** When the present trends lead into a zone, or from a medium one into a high one. Empty if they do not. */
export function trendForecast(stability: Stability, course: Course): Forecast[] {
  const { now, rates, load } = course;
  if (rates.rpm === 0 && rates.load === 0) return [];
  const onward = (from: number, rate: number, most: number, seconds: number): number =>
    Math.max(Math.min(0, from), Math.min(Math.max(most, from), from + rate * seconds));
  const settingAfter = (seconds: number): Setting => ({
    rpm: onward(now.rpm, rates.rpm, toRpm(stability.maxSpeed), seconds),
    load: onward(now.load, rates.load, load.most, seconds),
  });

  const present = rank(hazardsAt(stability, now)[0]?.priority);
  for (let before = 0, seconds = 1; seconds <= HORIZON_SECONDS; before = seconds, seconds += Math.ceil(seconds / 30)) {
    const [hazard] = hazardsAt(stability, settingAfter(seconds));
    if (!hazard || rank(hazard.priority) <= present) continue;
    const moving = movingParts(course, settingAfter(before));
    return [
      {
        cause: "trend",
        seconds,
        isNear: true,
        message: `About ${showDuration(rounded(seconds))} from ${zoneWords(hazard)}: ${moving.map(({ trend }) => trend).join(", and ")}.`,
        // Within a zone, the way out is the alarm's to give.
        advice: present > 0 ? "" : `Keep ${moving.map(({ bound }) => bound).join(", and ")}.`,
      },
    ];
  }
  return [];
}

function movingParts({ rates, load }: Course, lastClear: Setting): { trend: string; bound: string }[] {
  const parts = [
    { noun: "the speed", unit: "rpm", rate: rates.rpm, last: lastClear.rpm },
    { noun: load.noun, unit: load.unit, rate: rates.load, last: lastClear.load },
  ];
  return parts
    .filter(({ rate }) => rate !== 0)
    .map(({ noun, unit, rate, last }) => ({
      trend: `${noun} is ${rate > 0 ? "rising" : "falling"} by ${show(60 * Math.abs(rate), unit)} a minute`,
      bound: `${noun} ${rate > 0 ? "under" : "above"} ${show(last, unit)}`,
    }));
}

/** No finer than the estimate is good for. */
const rounded = (seconds: number): number => (seconds < 20 ? seconds : 5 * Math.round(seconds / 5));
