import { messageOf, sentences } from "../../shared/messages/catalogue";
import type { Trend } from "../../shared/messages/english/forecasts";
import { rank } from "../alarms/alarm";
import { toRpm } from "../physics/si";
import type { Forecast } from "./limits-view";
import { hazardsAt, hazardMessage, type Setting, type Stability } from "./stability";

/** A trend of half a minute says little about what comes later than this. */
const HORIZON_SECONDS = 600;

export interface Course {
  now: Setting;
  /** The change in each second. */
  rates: Setting;
  /** What the load is, and the most that the machine can put on. */
  load: { of: Trend["of"]; most: number };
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
    const trends = trendsOf(course, settingAfter(before));
    return [
      {
        cause: "trend",
        seconds,
        isNear: true,
        message: messageOf("forecast.trend", { seconds, hazard: hazardMessage(hazard), trends }),
        // Within a zone, the way out is the alarm's to give.
        advice: present > 0 ? sentences() : messageOf("forecast.trend.advice", { trends }),
      },
    ];
  }
  return [];
}

function trendsOf({ rates, load }: Course, lastClear: Setting): Trend[] {
  const trends: Trend[] = [
    { of: "speed", rate: rates.rpm, lastClear: lastClear.rpm },
    { of: load.of, rate: rates.load, lastClear: lastClear.load },
  ];
  return trends.filter(({ rate }) => rate !== 0);
}
