import { InputError } from "../server/lib/errors";
import type { Machine } from "../server/core/machines/kinds";
import { suggest } from "../server/core/machines/suggest";
import type { Surfaces } from "../server/core/machines/surfaces";
import { drillSimulator } from "./drill/simulator";
import { seededNoise, type Noise } from "./noise";
import { sawSimulator } from "./saw/simulator";
import { hold, type Script } from "./script";
import { simulationOf, type Model, type Simulation } from "./simulation";

type Simulate = <Controls extends Record<keyof Controls, number>>(
  model: Model<Controls>,
  script: Script<Controls>,
) => Simulation;

export interface Simulator<M> {
  scenarios: string[];
  /** What a machine must have for a scenario, to be said when it has not. */
  needs: (scenario: string) => string;
  /** Fits a scenario to a machine. Undefined if no setting in the machine's range shows it. */
  prepare: (
    machine: M,
    scenario: string,
    tools: { surfaces: Surfaces; noise: Noise },
    simulate: Simulate,
  ) => Promise<Simulation | undefined>;
}

const SIMULATORS = { drill: drillSimulator, saw: sawSimulator };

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
  if (machine.kind === "generic")
    throw new InputError(`${machine.id} is a generic machine, which has no model to simulate`);
  const { scenario, seed, surfaces, rate, pause = 0 } = order;
  const simulator = SIMULATORS[machine.kind] as Simulator<Machine>;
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
