import type { LoadedString } from "../../server/machines/drill/loaded-string";
import { lengthOf } from "../../server/physics/drill/string";
import type { Script, Stage } from "../script";
import type { DrillControls } from "./model";
import { scriptFrom } from "./scenarios";
import { calmSetting } from "./settings";

/** Far quicker than a real rig, so that a hole takes minutes. */
const SECONDS_PER_ROD = 60;

/** A hole drilled rod by rod, each at a setting that is safe for it. It ends before a string that has none. */
export function normalHole(strings: LoadedString[]): Script<DrillControls> | undefined {
  const stages: Stage<DrillControls>[] = [];
  const [first] = strings;
  const depthOn = ({ drill, rods }: LoadedString, less: number): number =>
    Math.max(0, lengthOf(drill.string, rods - less) - drill.string.stickUp);

  for (const string of strings) {
    const setting = calmSetting(string);
    if (!setting) break;
    stages.push(
      { seconds: 0, rods: string.rods },
      // The bit is set down first, so that the speed crosses every zone quickly and none sweeps over it.
      { seconds: 3, feed: setting.load, depth: depthOn(string, 0.98) },
      { seconds: 4 },
      { seconds: 1, rpm: setting.rpm },
      { seconds: SECONDS_PER_ROD, depth: depthOn(string, 0.005) },
      { seconds: 1, rpm: 0 },
      { seconds: 2, feed: 0 },
      { seconds: 9 },
    );
  }
  if (!first || stages.length === 0) return undefined;
  const depth = depthOn(first, 0.98);
  const script = scriptFrom(first, { rpm: 0, load: first.drill.maxFeed / 2 }, [...stages, { seconds: 10, depth }]);
  return { ...script, start: { ...script.start, feed: 0, depth } };
}
