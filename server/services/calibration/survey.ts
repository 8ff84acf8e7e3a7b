import { toRpmAsWritten } from "../../core/physics/si";
import { compareBlade } from "./blade";
import type { Calibration } from "./comparison";
import { calibrateString } from "./end-stiffness";
import { heatOf, type HeatCell, type Steps } from "./heat";
import type { Modelled, Observation } from "./observations";
import { resonancesIn } from "./resonances";

const SPEED_STEPS = 50;
const FEED_STEPS = 20;
const RISE_STEP = 2;
/** Each costs some thirty eigenproblems. */
const MOST_RESONANCES = 6;

/** Where a machine shakes, and what that says of its model. */
export interface Survey extends Calibration {
  steps: Steps;
  heat: { rods: number; cells: HeatCell[] }[];
}

export function surveyOf(machine: Modelled, observations: Observation[]): Survey {
  const load = machine.kind === "drill" ? machine.maxFeed / FEED_STEPS : RISE_STEP;
  const steps = { rpm: toRpmAsWritten(machine.maxSpeed) / SPEED_STEPS, load };
  const seen = resonancesIn(observations, steps.load).slice(0, MOST_RESONANCES);
  const calibration =
    machine.kind === "drill" ? calibrateString(machine.string, seen) : compareBlade(machine.blade, seen);
  return { ...calibration, steps, heat: heatOf(observations, steps) };
}
