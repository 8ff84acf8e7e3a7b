import type { Surfaces } from "../server/core/machines/surfaces";
import type { Noise } from "./noise";
import type { Script } from "./script";
import type { Model, Simulation } from "./simulation";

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
