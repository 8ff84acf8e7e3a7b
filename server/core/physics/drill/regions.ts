import { evenSteps, lerp } from "../sequence";
import { LARGEST_DEPTH, unstableRegion, type Region } from "./parametric";

/**
 * One region's two edges in turn, from the μ at which it opens up to the largest, and the furthest that they reach.
 * Null if damping keeps it closed throughout.
 */
type RegionCurve = { opensAt: number; edges: Float64Array; least: number; most: number } | null;

/** The Mathieu regions for one damping, so that no sample needs Hill's determinant. Plain data, to cross threads. */
export interface RegionTable {
  curves: RegionCurve[];
  /** The least θ/Ω that any region reaches. */
  lowest: number;
}

const KNOTS = 32;

export function buildRegionTable({ logDecrement }: { logDecrement: number }): RegionTable {
  const curves = [1, 2, 3].map((region) => curveOf(region, logDecrement));
  return { curves, lowest: Math.min(...curves.map((curve) => curve?.least ?? Infinity)) };
}

/** Region 1, 2 or 3, as `unstableRegions` gives it. */
export function regionAt(table: RegionTable, region: number, mu: number): Region | null {
  const curve = table.curves[region - 1];
  if (!curve || mu <= curve.opensAt) return null;
  const place = KNOTS * Math.sqrt((mu - curve.opensAt) / (LARGEST_DEPTH - curve.opensAt));
  const index = Math.min(KNOTS - 1, Math.floor(place));
  const { edges } = curve;
  return [
    lerp(edges[2 * index] ?? NaN, edges[2 * index + 2] ?? NaN, place - index),
    lerp(edges[2 * index + 1] ?? NaN, edges[2 * index + 3] ?? NaN, place - index),
  ];
}

/** Whether a region, at any μ, reaches in between two values of θ/Ω. It spares working out μ for most of them. */
export function canReach(table: RegionTable, region: number, from: number, to: number): boolean {
  const curve = table.curves[region - 1];
  return !!curve && curve.least <= to && curve.most >= from;
}

/** A region widens as the square root of μ past its opening, so the knots are even in that. */
function curveOf(region: number, logDecrement: number): RegionCurve {
  const regionAt = (mu: number): Region | null => unstableRegion(region, mu, logDecrement);
  if (!regionAt(LARGEST_DEPTH)) return null;
  let [closed, open] = [0, LARGEST_DEPTH];
  while (open - closed > 1e-4 * open) {
    const middle = (closed + open) / 2;
    if (regionAt(middle)) open = middle;
    else closed = middle;
  }
  const edges = evenSteps(0, 1, KNOTS)
    .map((share) => regionAt(lerp(open, LARGEST_DEPTH, share ** 2)))
    .flatMap((each) => each ?? []);
  return { opensAt: open, edges: Float64Array.from(edges), least: Math.min(...edges), most: Math.max(...edges) };
}
