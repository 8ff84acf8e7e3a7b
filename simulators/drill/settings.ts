import type { LoadedString } from "../../server/core/machines/drill/loaded-string";
import { hazardsAt, type Hazard, type Setting } from "../../server/core/machines/stability";
import { evenSteps } from "../../server/core/physics/sequence";
import { toRpm } from "../../server/core/physics/si";

/** Clear of a limit by this share of it, so that sensor noise raises nothing. */
export const MARGIN = 0.04;

const nearest = (values: number[], wanted: number): number[] =>
  values.toSorted((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted));

/** The rig's speeds, nearest first to a share of its top speed. */
export const speedsNear = ({ maxSpeed }: LoadedString, share: number): number[] =>
  nearest(evenSteps(0.05, 0.98, 93), share).map((each) => each * toRpm(maxSpeed));

/** The rig's feeds, nearest first to a share of its most. */
export const feedsNear = ({ drill }: LoadedString, share: number): number[] =>
  nearest(evenSteps(0.05, 0.95, 18), share).map((each) => each * drill.maxFeed);

export const hazardsNear = (string: LoadedString, setting: Setting): Hazard[] => hazardsAt(string, setting, MARGIN);

export const isCalm = (string: LoadedString, setting: Setting): boolean => hazardsNear(string, setting).length === 0;

/** A setting that a driller would choose, if the string has one. */
export function calmSetting(string: LoadedString, speedShare: number = 0.6): Setting | undefined {
  const settings = feedsNear(string, 0.45).flatMap((load) =>
    speedsNear(string, speedShare).map((rpm) => ({ rpm, load })),
  );
  return settings.find((setting) => isCalm(string, setting));
}
