import { beamOf, leastRigidity } from "../../physics/drill/beam";
import type { Mast } from "../../physics/drill/deck";
import { TabledDeckedString, type DeckSurface } from "../../physics/drill/deck-surface";
import { buildRegionTable, type RegionTable } from "../../physics/drill/regions";
import { lengthOf } from "../../physics/drill/string";
import { CurveReader, type FeedCurve } from "../../physics/drill/surface";
import { torsionalFrequency, torsionalStiffness } from "../../physics/drill/torsion";
import type { Metres } from "../../physics/si";
import { bothBuilt, buildSurface, whenBuilt, type SurfaceJob, type Surfaces } from "../surfaces";
import { pumpedReachOf } from "./limits";
import { LoadedString } from "./loaded-string";
import type { RodString } from "./rod-string";
import { endOfRod, startOfRod } from "./rods";
import type { Drill } from "./schema";
import { FreeBending, TabledBending } from "./string-bending";

/** No multi-pass rig holds more string than this above its deck. */
const TALLEST_MAST: Metres = 40;

export function mastOf({ deck, mastGuides, holeDiameter = NaN, rod }: Drill["string"]): Mast | undefined {
  return deck === undefined
    ? undefined
    : { deck, guides: mastGuides, clearance: (holeDiameter - rod.outerDiameter) / 2 };
}

/** The least depth at which this many rods drill, with half a rod to spare. If `isTall`, at which they could. */
export function shallowestOf(string: Drill["string"], rods: number, isTall: boolean): Metres {
  const usual = startOfRod(string, rods) - string.rod.length / 2;
  return Math.max(0, isTall ? Math.min(usual, lengthOf(string, rods) - TALLEST_MAST) : usual);
}

/** At once if its surface is built. */
export function rodStringOf(
  drill: Drill,
  rods: number,
  surfaces: Surfaces,
  isTall = false,
): RodString | Promise<RodString> {
  const { model, order } = jobFor(drill, rods, isTall);
  const regions = surfaces("regions", { logDecrement: drill.string.logDecrement });
  const built = bothBuilt(surfaces(model, order), regions);
  return whenBuilt(built, ([surface, table]) => rodStringOn(drill, rods, surface, table));
}

/** On this thread. */
export function rodStringsNow(drill: Drill, counts: number[]): RodString[] {
  const regions = buildRegionTable(drill.string);
  return counts.map((rods) => rodStringOn(drill, rods, buildSurface(jobFor(drill, rods, false)), regions));
}

/** With no torque on it, pulsing as its file says. */
export function loadedAt(
  drill: Drill,
  string: RodString,
  depth: Metres = endOfRod(drill.string, string.rods),
): LoadedString {
  const { pulsation, hammerRate } = drill.string;
  return new LoadedString(drill, { string, depth, torqueLoad: 0, pulsation, hammerRate, measured: undefined });
}

/** For what is worked out from the file alone: a map, a drilling card or a simulation. */
export async function stringOf(drill: Drill, rods: number, surfaces: Surfaces, depth?: Metres): Promise<LoadedString> {
  const isTall = depth !== undefined && depth < shallowestOf(drill.string, rods, false);
  return loadedAt(drill, await rodStringOf(drill, rods, surfaces, isTall), depth);
}

function jobFor(drill: Drill, rods: number, isTall: boolean): SurfaceJob<"drill" | "deck"> {
  const { string, maxFeed } = drill;
  const [beam, mast] = [beamOf(string, rods), mastOf(string)];
  if (mast) return { model: "deck", order: { beam, mast, shallowest: shallowestOf(string, rods, isTall) } };
  return { model: "drill", order: { beam, maxFeed, reach: pumpedReachOf(drill, rods) } };
}

function rodStringOn(
  { string, thresholds }: Drill,
  rods: number,
  surface: FeedCurve | DeckSurface,
  regions: RegionTable,
): RodString {
  const [beam, torsion] = [beamOf(string, rods), torsionalFrequency(string, rods)];
  return {
    rods,
    torsion,
    shaft: { period: (2 * Math.PI) / torsion, stiffness: torsionalStiffness(string, rods) },
    rigidity: leastRigidity(beam),
    weight: beam.deadLoad,
    regions,
    bendingAt(depth) {
      if ("whole" in surface) return new TabledBending(new TabledDeckedString(surface, depth), thresholds.holeModes);
      const reader = new CurveReader();
      return new FreeBending({ bucklingFeed: surface.bucklingFeed, modesAt: (feed) => reader.modesAt(surface, feed) });
    },
  };
}
