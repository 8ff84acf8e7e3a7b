import type { Series } from "../../server/shared/api/types";
import type { TrendWindow } from "./use-trends";

type Point = Series["points"][number];

/** As for a live value: silence shorter than this, or than three usual intervals, is no gap. */
const SHORTEST_GAP_MS = 10_000;

/** One entry for each bucket of the window: its point, a straight line where data is merely sparse, and null in a gap. */
export function bucketsOf(
  points: Point[],
  { from, to, bucketWidth }: TrendWindow,
): (Omit<Point, "time" | "count"> | null)[] {
  const buckets: ReturnType<typeof bucketsOf> = Array.from(
    { length: Math.round((to - from) / bucketWidth) },
    () => null,
  );
  const placed = points.map((point) => ({
    ...point,
    index: Math.round((Date.parse(point.time) - from) / bucketWidth),
  }));
  const steps = placed.slice(1).map(({ index }, i) => index - (placed[i]?.index ?? 0));
  const usualStep = steps.length < 3 ? 0 : (steps.toSorted((a, b) => a - b)[steps.length >> 1] ?? 0);
  const longestStep = Math.max(SHORTEST_GAP_MS / bucketWidth, usualStep > 1 ? 3 * usualStep : 1);

  placed.forEach((point, i) => {
    buckets[point.index] = point;
    const next = placed[i + 1];
    if (!next || next.index - point.index > longestStep) return;
    for (let index = point.index + 1; index < next.index; index++) {
      const mean = point.mean + ((next.mean - point.mean) * (index - point.index)) / (next.index - point.index);
      buckets[index] = { min: mean, max: mean, mean };
    }
  });
  return buckets;
}
