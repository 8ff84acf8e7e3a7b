import { at, evenSteps, lerp, locate } from "../sequence";
import type { Kelvin, RadiansPerSecond } from "../si";
import type { Blade } from "./blade";
import { coolingOf, type Cooling } from "./cooling";
import { FEWEST_CRITICAL_DIAMETERS, sawModesOf } from "./modes";

export interface SawSurfaceOrder {
  blade: Blade;
  maxSpeed: RadiansPerSecond;
  /** Between running speeds. Fewer are quicker to build, and coarser. */
  steps?: number;
}

/** One mode at one running speed. */
interface HeatCurve {
  /** The rim rise at the last knot: the one that buckles the mode, if any does. */
  lastRise: Kelvin;
  /** Squared critical speeds at `RISE_SHARES` of that rise. */
  squared: number[];
}

/** A blade's critical speeds against running speed and rim rise. Plain data, to cross threads. */
export interface SawSurface {
  speeds: RadiansPerSecond[];
  /** By speed, then by mode from two nodal diameters up. */
  curves: HeatCurve[][];
  /** By speed. */
  cooling: Cooling[];
}

export interface SawCritical {
  /** 0 where heat has buckled the blade. */
  speed: RadiansPerSecond;
  nodalDiameters: number;
}

const RISE_SHARES = [-0.5, -0.25, ...evenSteps(0, 1, 8)];
const HOTTEST_RIM: Kelvin = 1000;
const SPEED_STEPS = 40;
/** Beside a wide collar, spin stiffens the first modes faster than their waves slow. Infinity cannot be interpolated. */
const OUT_OF_REACH = 1e12;

export function buildSawSurface({ blade, maxSpeed, steps = SPEED_STEPS }: SawSurfaceOrder): SawSurface {
  const modesAt = sawModesOf(blade);
  // The temperature profile changes fastest at low speed, so the knots crowd there.
  const speeds = evenSteps(0, 1, steps).map((share) => 1.5 * maxSpeed * share ** 2);
  const curves = speeds.map((speed) =>
    modesAt(speed)
      .slice(FEWEST_CRITICAL_DIAMETERS)
      .map((mode): HeatCurve => {
        const lastRise = Math.min(mode.bucklingRise(), HOTTEST_RIM);
        const squared = RISE_SHARES.map((share) => Math.min(OUT_OF_REACH, mode.squaredCriticalSpeed(share * lastRise)));
        return { lastRise, squared };
      }),
  );
  return { speeds, curves, cooling: speeds.map((speed) => coolingOf(blade, speed)) };
}

/** Each mode's critical speed, lowest first, holding the temperature profile of the running speed. */
export function sawCriticalsAt(surface: SawSurface, speed: RadiansPerSecond, rimRise: Kelvin): SawCritical[] {
  const { index, share } = locate(surface.speeds, speed);
  const faster = at(surface.curves, index + 1);
  return at(surface.curves, index)
    .map((slower, mode) => ({
      squared: lerp(along(slower, rimRise), along(at(faster, mode), rimRise), Math.min(1, share)),
      nodalDiameters: FEWEST_CRITICAL_DIAMETERS + mode,
    }))
    .sort((a, b) => a.squared - b.squared)
    .map(({ squared, nodalDiameters }) => ({ speed: Math.sqrt(Math.max(0, squared)), nodalDiameters }));
}

/** The speed of the first of those, with no list made. */
export function lowestCriticalAt(surface: SawSurface, speed: RadiansPerSecond, rimRise: Kelvin): RadiansPerSecond {
  const { index, share } = locate(surface.speeds, speed);
  const faster = at(surface.curves, index + 1);
  let [least, mode] = [Infinity, 0];
  for (const slower of at(surface.curves, index))
    least = Math.min(least, lerp(along(slower, rimRise), along(at(faster, mode++), rimRise), Math.min(1, share)));
  return Math.sqrt(Math.max(0, least));
}

export const sawCriticalAt = (surface: SawSurface, speed: RadiansPerSecond, rimRise: Kelvin): SawCritical =>
  at(sawCriticalsAt(surface, speed, rimRise), 0);

export function coolingAt({ speeds, cooling }: SawSurface, speed: RadiansPerSecond): Cooling {
  const { index, share } = locate(speeds, speed);
  const [slower, faster] = [at(cooling, index), at(cooling, index + 1)];
  const between = (key: keyof Cooling): number => lerp(slower[key], faster[key], Math.min(1, share));
  return { conductance: between("conductance"), lag: between("lag") };
}

function along({ lastRise, squared }: HeatCurve, rimRise: Kelvin): number {
  const { index, share } = locate(RISE_SHARES, rimRise / lastRise);
  return lerp(at(squared, index), at(squared, index + 1), share);
}
