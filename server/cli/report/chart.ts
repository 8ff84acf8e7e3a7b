import type { Alarm } from "../../core/alarms/alarm";
import type { Micros } from "../../lib/time";
import { displayOf } from "../../shared/display";
import { ticksOf } from "../../shared/map-drawing";
import { markup, type Markup } from "./markup";
import { meanOf, type Slice, type Trends } from "./trends";

export interface Chart {
  label: string;
  unit: string;
  stretches: Slice[][];
  /** Lines to hold it against, in the same unit. */
  limits: Slice[][];
}

export interface Timeline {
  trends: Trends;
  alarms: Alarm[];
  /** For the time axis. */
  showTime: (time: Micros) => string;
}

const [LEFT, RIGHT, TOP, BOTTOM] = [56, 796, 8, 128];
const TIME_MARKS = [0, 0.25, 0.5, 0.75, 1];
/** A limit further than this above the highest value would flatten the trend, and is of no concern. */
const FURTHEST_LIMIT = 1.6;

/** One channel's range and mean over the whole recording, on the alarms. */
export function chartOf({ label, unit, stretches, limits }: Chart, { trends, alarms, showTime }: Timeline): Markup {
  const { unit: shownUnit, divisor } = displayOf(unit);
  const [low, high] = axisOf(stretches.flat(), limits.flat());
  const fine = (pixels: number): number => Math.round(10 * pixels) / 10;
  const x = (time: Micros): number => fine(LEFT + Math.min(1, trends.shareAt(time)) * (RIGHT - LEFT));
  const y = (value: number): number => fine(BOTTOM - ((value - low) / (high - low)) * (BOTTOM - TOP));
  const points = (slices: Slice[], valueOf: (slice: Slice) => number): string =>
    slices.map((slice) => `${x((slice.from + slice.to) / 2)} ${y(valueOf(slice))}`).join("L");
  // The step of no length lets a lone value show as a dot.
  const line = (all: Slice[][]): string => all.map((slices) => `M${points(slices, meanOf)}h0`).join("");
  const range = stretches.map(
    (slices) => `M${points(slices, ({ max }) => max)}L${points(slices.toReversed(), ({ min }) => min)}Z`,
  );

  // One shape for each priority and pixel, however many alarms there are.
  const spans = (priority: Alarm["peakPriority"]): string => {
    const shapes = alarms
      .filter(({ peakPriority }) => peakPriority === priority)
      .map(({ raisedAt, clearedAt }) => [x(raisedAt), x(clearedAt ?? trends.to)].map(Math.round))
      .map(([from = 0, to = 0]) => `M${from} ${TOP}H${Math.max(to, from + 1)}V${BOTTOM}H${from}Z`);
    return [...new Set(shapes)].join("");
  };
  const ticks = ticksOf(low / divisor, high / divisor, 4).map(
    (tick) =>
      markup`<path class="grid" d="M${LEFT} ${y(tick * divisor)}H${RIGHT}"/><text x="${LEFT - 6}" y="${y(tick * divisor) + 4}" text-anchor="end">${tick}</text>`,
  );
  const times = TIME_MARKS.map((share) => {
    const [time, anchor] = [
      trends.from + share * (trends.to - trends.from),
      { 0: "start", 1: "end" }[share] ?? "middle",
    ];
    return markup`<text x="${x(time)}" y="${BOTTOM + 16}" text-anchor="${anchor}">${showTime(Math.round(time))}</text>`;
  });

  const hasLimit = limits.flat().some((slice) => meanOf(slice) <= high);
  const title = `${label}${shownUnit && ` (${shownUnit})`}`;
  return markup`<figure class="trend">
<figcaption>${title}${hasLimit ? markup` <span>dashed: critical speed</span>` : ""}</figcaption>
<svg viewBox="0 0 800 150" role="img" aria-label="${title}">
<path class="medium" d="${spans("medium")}"/><path class="high" d="${spans("high")}"/>${ticks}${times}
<path class="range" d="${range.join("")}"/><path class="mean" d="${line(stretches)}"/>
<svg y="${TOP}" width="800" height="${BOTTOM - TOP}" viewBox="0 ${TOP} 800 ${BOTTOM - TOP}"><path class="limit" d="${line(limits)}"/></svg>
</svg></figure>`;
}

function axisOf(slices: Slice[], limits: Slice[]): [low: number, high: number] {
  const highest = Math.max(...slices.map(({ max }) => max));
  const near = limits.map(meanOf).filter((limit) => limit <= FURTHEST_LIMIT * highest);
  const [low, high] = [Math.min(...slices.map(({ min }) => min), ...near), Math.max(highest, ...near)];
  const margin = 0.05 * (high - low) || 0.05 * Math.abs(high) || 1;
  return [low - margin, high + margin];
}
