import { beamOf, type Beam } from "../../physics/drill/beam";
import { bendingUpTo } from "../../physics/drill/bending";
import { deckedString, standingAt } from "../../physics/drill/deck";
import type { Metres, Newtons, RadiansPerSecond } from "../../physics/si";
import { pumpedReachOf } from "./limits";
import { endOfRod } from "./rods";
import type { Drill } from "./schema";
import { DeckedBending, FreeBending, type StringBending } from "./string-bending";
import { mastOf } from "./string-model";

/** The whole string as it stands free of the wall, on whatever supports it has at this depth. */
export function standingBeam(string: Drill["string"], rods: number, depth: Metres = endOfRod(string, rods)): Beam {
  const [beam, mast] = [beamOf(string, rods), mastOf(string)];
  return mast ? standingAt(beam, mast, depth) : beam;
}

/** By solving afresh, where the live limits interpolate. It has the modes that matter at this feed and speed. */
export function solvedBending(
  drill: Drill,
  { rods, depth, feed, speed }: { rods: number; depth: Metres; feed: Newtons; speed: RadiansPerSecond },
): StringBending {
  const [beam, mast] = [beamOf(drill.string, rods), mastOf(drill.string)];
  if (mast) return new DeckedBending(deckedString(beam, mast, depth), drill.thresholds.holeModes);
  return new FreeBending(bendingUpTo(beam, pumpedReachOf(drill, rods, speed), feed));
}
