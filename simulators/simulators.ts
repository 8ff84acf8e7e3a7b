import type { Machine } from "../server/core/machines/kinds";
import { suggest } from "../server/core/machines/suggest";
import type { Surfaces } from "../server/core/machines/surfaces";
import { InputError } from "../server/lib/errors";
import { drillSimulator } from "./drill/simulator";
import { seededNoise } from "./noise";
import { sawSimulator } from "./saw/simulator";
import { hold } from "./script";
import { simulationOf, type Simulation } from "./simulation";
import type { Simulator } from "./simulator";

const SIMULATORS: Partial<Record<Machine["kind"], unknown>> = { drill: drillSimulator, saw: sawSimulator };

export interface SimulationOrder {
  scenario: string;
  seed: number;
  surfaces: Surfaces;
  /** Samples in each second, in place of the scenario's own. */
  rate?: number;
  /** Seconds for which the script's end is held, before it starts again. */
  pause?: number;
}

export async function simulateMachine(machine: Machine, order: SimulationOrder): Promise<Simulation> {
  const { scenario, seed, surfaces, rate, pause = 0 } = order;
  const simulator = SIMULATORS[machine.kind] as Simulator<Machine> | undefined;
  if (!simulator) throw new InputError(`${machine.id} is a ${machine.kind} machine, which has no model to simulate`);
  if (!simulator.scenarios.includes(scenario)) {
    throw new InputError(`--scenario: a ${machine.kind} has no ${scenario}; ${suggest(scenario, simulator.scenarios)}`);
  }
  const simulation = await simulator.prepare(
    machine,
    scenario,
    { surfaces, noise: seededNoise(seed) },
    (model, script) =>
      simulationOf(model, { ...script, rate: rate ?? script.rate, stages: [...script.stages, hold(pause)] }),
  );
  if (simulation) return simulation;
  throw new InputError(
    `no setting within the range of ${machine.id} shows the scenario ${scenario}, which needs ${simulator.needs(scenario)}`,
  );
}
