import type { Activity } from "../../../shared/activity";
import type { Readings } from "../readings";
import type { LoadedString } from "./loaded-string";
import type { PlanOrder } from "./plan";
import type { Position } from "./position";
import type { OperatingPoint } from "./rules";
import type { DrillSignals } from "./signals";

/** All that is known of a rig at one moment. */
export interface Scene {
  /** Off bottom, its feed is the one that the rig has been drilling with. */
  point: OperatingPoint;
  activity: Activity | undefined;
  isOnBottom: boolean;
  position: Position | undefined;
  planOrder: PlanOrder;
  /** The string with one more rod, once its surface is built. */
  longer: LoadedString | undefined;
  signals: DrillSignals;
  readings: Readings;
}
