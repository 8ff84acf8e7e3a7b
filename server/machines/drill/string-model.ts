import type { DrillSurface } from "../../physics/drill/surface";
import { torsionalFrequency, torsionalStiffness } from "../../physics/drill/torsion";
import type { Surfaces } from "../surfaces";
import { surfaceOrder } from "./limits";
import { LoadedString, type Conditions } from "./loaded-string";
import type { Drill } from "./schema";
import type { Shaft } from "./stick-slip-meter";

export function shaftOf({ string }: Drill, rods: number): Shaft {
  return { period: (2 * Math.PI) / torsionalFrequency(string, rods), stiffness: torsionalStiffness(string, rods) };
}

/** A string with no torque on it, pulsing as its file says. */
export function conditionsOf({ string }: Drill, rods: number, surface: DrillSurface): Conditions {
  const { pulsation, hammerRate } = string;
  return { rods, surface, torsion: torsionalFrequency(string, rods), torqueLoad: 0, pulsation, hammerRate };
}

/** For what is worked out from the file alone: a map, a drilling card or a simulation. */
export async function stringOf(drill: Drill, rods: number, surfaces: Surfaces): Promise<LoadedString> {
  return new LoadedString(drill, conditionsOf(drill, rods, await surfaces("drill", surfaceOrder(drill, rods))));
}
