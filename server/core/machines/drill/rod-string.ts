import type { RegionTable } from "../../physics/drill/regions";
import type { Metres, Newtons, RadiansPerSecond } from "../../physics/si";
import type { Shaft } from "./stick-slip-meter";
import type { StringBending } from "./string-bending";

/** All that follows from the number of rods in a string. */
export interface RodString {
  rods: number;
  /** p₁. */
  torsion: RadiansPerSecond;
  shaft: Shaft;
  /** EI of the most slender section. */
  rigidity: number;
  /** What its weight adds to the feed at the bit. */
  weight: Newtons;
  regions: RegionTable;
  /** The depth makes no difference without a deck. */
  bendingAt: (depth: Metres) => StringBending;
}
