import { z } from "zod";
import type { Channel } from "./channels";
import { declaredAndStandard } from "./declared-channels";
import { analyzeDrill } from "./drill/analysis";
import { mapDrill } from "./drill/map";
import { drillSchema } from "./drill/schema";
import { studyDrill } from "./drill/study";
import { drillInputs, watchDrill } from "./drill/watch";
import { exposureFaults } from "./exposure";
import { formulasOf } from "./formulas/formulas";
import { generic, genericSchema } from "./generic";
import type { MachineKind } from "./kind";
import { analyzeSaw } from "./saw/analysis";
import { mapSaw } from "./saw/map";
import { sawSchema } from "./saw/schema";
import { studySaw } from "./saw/study";
import { sawInputs, watchSaw } from "./saw/watch";
import { checkSources } from "./sources/check";
import { defectChannelsOf } from "./vibration/channels";
import { loadFaults } from "./vibration/roller-figures";

export const machineSchema = z
  .discriminatedUnion("kind", [drillSchema, sawSchema, genericSchema])
  .superRefine((machine, context) => {
    const faults = [...formulasOf(machine).faults, ...exposureFaults(machine), ...loadFaults(machine)];
    for (const fault of faults) context.addIssue({ code: "custom", ...fault });
    checkSources(machine.sources, declaredAndStandard(machine), context);
  });

/** A machine file, checked and in SI. */
export type Machine = z.output<typeof machineSchema>;

const KINDS: { [K in Machine["kind"]]: MachineKind<Extract<Machine, { kind: K }>> } = {
  drill: { inputs: drillInputs, watch: watchDrill, analyze: analyzeDrill, map: mapDrill, study: studyDrill },
  saw: { inputs: sawInputs, watch: watchSaw, analyze: analyzeSaw, map: mapSaw, study: studySaw },
  generic,
};

export const KIND_NAMES = Object.keys(KINDS) as Machine["kind"][];

export function kindOf(machine: Machine): MachineKind<Machine> {
  return KINDS[machine.kind] as MachineKind<Machine>;
}

/** By kind. Most machines have no others, and each message looks them up. */
const USUAL_CHANNELS = new Map(
  KIND_NAMES.map((kind) => [kind, declaredAndStandard({ kind, channels: {}, constants: {} })]),
);

/** The standard channels, those that the machine declares, and those of its bearings. */
export function channelsOf(machine: Machine): ReadonlyMap<string, Channel> {
  const { kind, channels, constants, bearings } = machine;
  const isUsual = bearings.length + Object.keys(channels).length + Object.keys(constants).length === 0;
  return (
    (isUsual ? USUAL_CHANNELS.get(kind) : undefined) ??
    new Map([...declaredAndStandard(machine), ...defectChannelsOf(bearings)])
  );
}

/** Those of its channels that no formula gives. */
export function sentChannelsOf(machine: Machine): ReadonlyMap<string, Channel> {
  return new Map([...channelsOf(machine)].filter(([, { isDerived }]) => !isDerived));
}

export { sentFor } from "./formulas/formulas";
