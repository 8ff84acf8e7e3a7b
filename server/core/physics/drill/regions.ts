import { at, evenSteps, lerp } from "../sequence";
import { LARGEST_DEPTH, unstableRegion, type Region } from "./parametric";

/** One region's edges from the μ at which it opens up to the largest. Null if damping keeps it closed throughout. */
type RegionCurve = { opensAt: number; edges: Region[]; widest: Region } | null;

/** The Mathieu regions for one damping, so that no sample needs Hill's determinant. Plain data, to cross threads. */
export type RegionTable = RegionCurve[];

const KNOTS = 32;

export const buildRegionTable = ({ logDecrement }: { logDecrement: number }): RegionTable =>
  [1, 2, 3].map((region) => curveOf(region, logDecrement));

/** Region 1, 2 or 3, as `unstableRegions` gives it. */
export function regionAt(table: RegionTable, region: number, mu: number): Region | null {
  const curve = table[region - 1];
  if (!curve || mu <= curve.opensAt) return null;
  const place = KNOTS * Math.sqrt((mu - curve.opensAt) / (LARGEST_DEPTH - curve.opensAt));
  const index = Math.min(KNOTS - 1, Math.floor(place));
  const low = at(curve.edges, index);
  const high = at(curve.edges, index + 1);
  return [lerp(low[0], high[0], place - index), lerp(low[1], high[1], place - index)];
}

/** Whether a region, at any μ, reaches in between two values of θ/Ω. It spares working out μ for most of them. */
export function canReach(table: RegionTable, region: number, from: number, to: number): boolean {
  const widest = table[region - 1]?.widest;
  return widest !== undefined && widest[0] <= to && widest[1] >= from;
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
    .filter((each) => each !== null);
  return { opensAt: open, edges, widest: [Math.min(...edges.flat()), Math.max(...edges.flat())] };
}
