import { counted, showDuration } from "../../display";
import type { Message, Entries } from "../message";

const TRENDING = {
  speed: { noun: "the speed", unit: "rpm" },
  feed: { noun: "the feed", unit: "N" },
  rimRise: { noun: "the rim's heat", unit: "K" },
};

export interface Trend {
  of: keyof typeof TRENDING;
  /** In a second. */
  rate: number;
  /** Its last value short of the zone. */
  lastClear: number;
}

interface PlannedChange {
  depth: number;
  /** The change is due at that depth, and not some time before it. */
  isExact: boolean;
  seconds: number | null;
  isOnThisRod: boolean;
  /** Null where no speed is clear. */
  rpm: number | null;
}

/** What a machine is heading for. Times are worded no finer than the estimate is good for. */
export const FORECASTS = {
  "forecast.trend"({ seconds, hazard, trends }: { seconds: number; hazard: Message; trends: Trend[] }, { show, word }) {
    const moves = trends.map(
      ({ of, rate }) =>
        `${TRENDING[of].noun} is ${rate > 0 ? "rising" : "falling"} by ${show(60 * Math.abs(rate), TRENDING[of].unit)} a minute`,
    );
    return `About ${showDuration(seconds < 20 ? seconds : 5 * Math.round(seconds / 5))} from ${word(hazard)}: ${moves.join(", and ")}.`;
  },
  "forecast.trend.advice"({ trends }: { trends: Trend[] }, { show }) {
    const bounds = trends.map(({ of, rate, lastClear }) => {
      const { noun, unit } = TRENDING[of];
      return rate > 0
        ? `${noun} under ${show(lastClear, unit, "down")}`
        : `${noun} above ${show(lastClear, unit, "up")}`;
    });
    return `Keep ${bounds.join(", and ")}.`;
  },
  "forecast.plan.from": ({ depth }: { depth: number }, { show }) => `The hole plan, from ${show(depth, "m")}:`,
  "forecast.plan.drill": ({ rpm, depth }: { rpm: number; depth: number }, { show }) =>
    `Drill at ${rpm} rpm, to ${show(depth, "m")}.`,
  "forecast.plan.zone": ({ rpm, hazard }: { rpm: number; hazard: Message }, { show, word }) =>
    `Deeper down, ${show(rpm, "rpm")} runs into ${word(hazard)}.`,
  "forecast.plan.change": "The hole plan changes speed.",
  "forecast.plan.advice"({ depth, isExact, seconds, isOnThisRod, rpm }: PlannedChange, { show }) {
    const when =
      seconds === null
        ? ""
        : `, in ${showDuration(seconds < 90 ? 5 * Math.ceil(seconds / 5) : seconds)}${isOnThisRod ? "" : " of drilling"}`;
    const change = rpm === null ? "no speed is clear at this feed, so it will have to change" : `go to ${rpm} rpm`;
    return `${isExact ? "At" : "By"} ${show(depth, "m")}${when}, ${change}.`;
  },
  "forecast.next-rod": (
    { left, rods, rpm, feed, hazard }: { left?: number; rods: number; rpm: number; feed: number; hazard: Message },
    { show, word },
  ) =>
    `${left === undefined ? "If a rod is added" : `The next rod is due in ${show(left, "m")}`}: ` +
    `on ${counted(rods, "rod")}, ${show(rpm, "rpm")} and ${show(feed, "N")} will be in ${word(hazard)}.`,
  "forecast.next-rod.advice"({ advice }: { advice: Message }, { word }) {
    const text = word(advice);
    return `On that rod: ${text.charAt(0).toLowerCase()}${text.slice(1)}`;
  },
} satisfies Entries;
