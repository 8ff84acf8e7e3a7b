import { at, sum } from "./sequence";

export interface Point {
  time: number;
  value: number;
}

interface Line {
  slope: number;
  /** The line's value at a time. */
  at: (time: number) => number;
}

export const FEWEST_TREND_POINTS = 12;
/** The share of the points' variance that the line has to explain. */
const LEAST_FIT = 0.8;
/** How many times steeper or flatter than the whole a third of the points may be. A cooling curve stays within it. */
const MOST_UNEVENNESS = 3;

/** By least squares. It needs two different times. */
function lineThrough(points: readonly Point[]): Line {
  const meanTime = sum(points.map(({ time }) => time)) / points.length;
  const meanValue = sum(points.map(({ value }) => value)) / points.length;
  const slope =
    sum(points.map(({ time, value }) => (time - meanTime) * (value - meanValue))) /
    sum(points.map(({ time }) => (time - meanTime) ** 2));
  return { slope, at: (time) => meanValue + slope * (time - meanTime) };
}

/**
 * The rate at which a signal is drifting, or 0 if it is not. Noise fits no line, and a step or a finished ramp
 * leaves some third of the points flat. The later half gives the rate, since heat levels off as it rises.
 */
export function driftOf(points: readonly Point[]): number {
  if (points.length < FEWEST_TREND_POINTS) return 0;
  const line = lineThrough(points);
  const middle = line.at((at(points, 0).time + at(points, points.length - 1).time) / 2);
  const unexplained = sum(points.map(({ time, value }) => (value - line.at(time)) ** 2));
  if (!(unexplained < (1 - LEAST_FIT) * sum(points.map(({ value }) => (value - middle) ** 2)))) return 0;

  const third = points.length / 3;
  const isEven = [0, 1, 2].every((part) => {
    const ratio = lineThrough(points.slice(part * third, (part + 1) * third)).slope / line.slope;
    return ratio > 1 / MOST_UNEVENNESS && ratio < MOST_UNEVENNESS;
  });
  return isEven ? lineThrough(points.slice(points.length >> 1)).slope : 0;
}
