import { MOST_RODS } from "../../server/core/machines/channels";
import type { LoadedString } from "../../server/core/machines/drill/loaded-string";
import { endOfRod, startOfRod } from "../../server/core/machines/drill/rods";
import type { Drill } from "../../server/core/machines/drill/schema";
import { lerp } from "../../server/core/physics/sequence";
import type { Metres } from "../../server/core/physics/si";
import { secondsOf, type Script } from "../script";
import type { Simulator } from "../simulator";
import type { DrillControls } from "./controls";
import { drillModel } from "./model";
import { DRILL_FAULTS, NEEDS, type DrillScenario } from "./scenarios";
import { steadyMotion } from "./steady-motion";
import { Strings } from "./strings";
import { oneHole, wholeShift } from "./workday";

const WORK: Partial<Record<string, { isShift: boolean; followsPlan: boolean }>> = {
  normal: { isShift: false, followsPlan: true },
  "no-advice": { isShift: false, followsPlan: false },
  shift: { isShift: true, followsPlan: true },
  "no-advice-shift": { isShift: true, followsPlan: false },
};

/** A fault that the file's string cannot show is tried on these, as rods more or fewer. */
const OTHER_STRINGS = [0, 1, -1, 2, -2, 3, 4, 6];
/** With a deck it is tried at these shares of each rod too. */
const ALONG_ROD = [0.97, 0.8, 0.6, 0.4, 0.2, 0.1, 0.03];
/** The hole gains this much during a fault: enough to show that it drills, and too little to move the limits far. */
const GAIN: Metres = 0.08;

export const drillSimulator: Simulator<Drill> = {
  scenarios: [...Object.keys(WORK), ...Object.keys(DRILL_FAULTS)],
  needs: (scenario) => NEEDS[scenario] ?? "a speed and a feed that are clear of every zone",

  async prepare(drill, scenario, { surfaces, noise }, simulate) {
    const strings = new Strings(drill, surfaces);
    const hasDeck = drill.string.deck !== undefined;
    const [work, fault] = [WORK[scenario], DRILL_FAULTS[scenario]];
    if (!work) {
      const script = fault && (await faultScript(fault, strings));
      return script && simulate(drillModel(drill, strings.built, noise, hasDeck ? "both" : "rods"), script);
    }
    const crew = { strings, followsPlan: work.followsPlan, noise };
    const script = await (work.isShift ? wholeShift(crew) : oneHole(crew));
    const counters = hasDeck ? "both" : "depth";
    const model = drillModel(drill, strings.built, noise, counters, work.isShift ? steadyMotion : undefined);
    return script && simulate(model, script);
  },
};

async function faultScript(fault: DrillScenario, strings: Strings): Promise<Script<DrillControls> | undefined> {
  for await (const string of placesOf(strings)) {
    const script = fault(string);
    if (script) return deepening(script);
  }
  return undefined;
}

/** The strings and depths at which a fault is tried, nearest first to what the file says. */
async function* placesOf(strings: Strings): AsyncGenerator<LoadedString> {
  const { string } = strings.drill;
  const counts = (string.singlePass ? [0] : OTHER_STRINGS).map((more) => string.rods + more);
  for (const rods of counts.filter((count) => count >= 1 && count <= MOST_RODS)) {
    const [top, bottom] = [startOfRod(string, rods), endOfRod(string, rods) - GAIN];
    for (const share of string.deck === undefined ? [1] : ALONG_ROD)
      yield await strings.on(rods, lerp(top, bottom, share));
  }
}

function deepening(script: Script<DrillControls>): Script<DrillControls> {
  const rate = GAIN / secondsOf(script);
  let { depth } = script.start;
  return { ...script, stages: script.stages.map((stage) => ({ ...stage, depth: (depth += rate * stage.seconds) })) };
}
