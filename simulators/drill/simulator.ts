import { MOST_RODS } from "../../server/machines/channels";
import type { LoadedString } from "../../server/machines/drill/loaded-string";
import type { Drill } from "../../server/machines/drill/schema";
import { stringOf } from "../../server/machines/drill/string-model";
import type { Surfaces } from "../../server/machines/surfaces";
import { at } from "../../server/physics/sequence";
import type { Simulator } from "../simulators";
import { normalHole } from "./hole";
import { drillModel } from "./model";
import { DRILL_FAULTS } from "./scenarios";

/** A fault that the file's string cannot show is tried on these, as rods more or fewer. */
const OTHER_STRINGS = [0, 1, -1, 2, -2, 3, 4, 6];

export const drillSimulator: Simulator<Drill> = {
  scenarios: ["normal", ...Object.keys(DRILL_FAULTS)],

  async prepare(drill, scenario, { surfaces, noise }, simulate) {
    const { rods } = drill.string;
    const fault = DRILL_FAULTS[scenario];
    if (!fault) {
      const first = Math.max(1, rods - 2);
      const strings = await stringsOf(drill, [first, first + 1, first + 2], surfaces);
      const script = normalHole([...strings.values()]);
      return script && simulate(drillModel(drill, strings, noise, "depth"), script);
    }
    for (const more of OTHER_STRINGS) {
      const strings = await stringsOf(drill, [rods + more], surfaces);
      const script = strings.size > 0 ? fault(at([...strings.values()], 0)) : undefined;
      if (script) return simulate(drillModel(drill, strings, noise, "rods"), script);
    }
    return undefined;
  },
};

async function stringsOf(drill: Drill, counts: number[], surfaces: Surfaces): Promise<Map<number, LoadedString>> {
  const possible = counts.filter((rods) => rods >= 1 && rods <= MOST_RODS);
  return new Map(
    await Promise.all(possible.map(async (rods) => [rods, await stringOf(drill, rods, surfaces)] as const)),
  );
}
