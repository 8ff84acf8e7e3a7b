import { isSplined } from "../../physics/saw/blade";
import type { SawCritical } from "../../physics/saw/surface";
import { at } from "../../physics/sequence";
import { toRpm } from "../../physics/si";
import { show } from "../../../shared/display";
import { SHARE_OF_CRITICAL } from "./limits";
import type { Saw } from "./schema";

/** A blade's limits as labelled lines. `buckled` stands for the critical speed of a blade that has none. */
export function limitSummary({ blade }: Saw, criticals: SawCritical[], buckled: string): [string, string][] {
  const words = ({ speed, nodalDiameters }: SawCritical): string =>
    speed > 0
      ? `${show(toRpm(speed), "rpm")}, with ${nodalDiameters} nodal diameters`
      : `${buckled}: heat has buckled the blade`;
  const lowest = at(criticals, 0);
  return [
    ["Critical speed", words(lowest)],
    isSplined(blade)
      ? ["Next critical speed", words(at(criticals, 1))]
      : ["Permitted speed", show(SHARE_OF_CRITICAL.medium * toRpm(lowest.speed), "rpm")],
  ];
}
