import { stringOf } from "../../server/core/machines/drill/string-model";
import { cachedSurfaces } from "../../server/core/machines/surfaces";
import { toRpm } from "../../server/core/physics/si";
import { running } from "../../simulators/drill/controls";
import { drillModel } from "../../simulators/drill/model";
import { seededNoise } from "../../simulators/noise";
import { runOnce, simulationOf } from "../../simulators/simulation";
import { machineOf } from "../support/machines";

const surfaces = cachedSurfaces();

export async function criticalRpm(text, rods, feed) {
  return toRpm((await stringOf(machineOf(text), rods, surfaces)).frequenciesAt(feed)[0]);
}

/** A simulated rig at a steady feed, whose speed goes from each of `rpms` to the next in `seconds`. */
export async function swept(text, { rods, feed, rpms: [rpm, ...rest], seconds = 200, seed = 1 }) {
  const drill = machineOf(text);
  const string = await stringOf(drill, rods, surfaces);
  const model = drillModel(drill, new Map([[rods, string]]), seededNoise(seed), "rods");
  const stages = [{ seconds: 10 }, ...rest.flatMap((next) => [{ seconds, rpm: next }, { seconds: 20 }])];
  return runOnce(simulationOf(model, { start: running(string, { rpm, load: feed }), stages, rate: 4 }));
}
