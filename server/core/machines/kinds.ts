import { z } from "zod";
import type { Channel } from "./channels";
import { declaredAndStandard } from "./declared-channels";
import { drill } from "./drill/kind";
import { exposureFaults } from "./exposure";
import { formulasOf } from "./formulas/formulas";
import { generic } from "./generic";
import type { MachineKind } from "./kind";
import { saw } from "./saw/kind";
import { checkSources } from "./sources/check";
import { defectChannelsOf } from "./vibration/channels";
import { loadFaults } from "./vibration/roller-figures";

/** Every kind of machine. Files, the JSON Schema, MQTT, alarms, history and replay follow from this list. */
const KINDS = [drill, saw, generic] as const;

type Schema = (typeof KINDS)[number]["schema"];

/** A machine file, checked and in SI. */
export type Machine = z.output<Schema>;

const BY_NAME = Object.fromEntries(KINDS.map((kind) => [kind.schema.shape.kind.value, kind]));

export const KIND_NAMES = Object.keys(BY_NAME) as Machine["kind"][];

export function kindOf(machine: Machine): MachineKind<Schema> {
  return BY_NAME[machine.kind] as MachineKind<Schema>;
}

export const machineSchema = z
  .discriminatedUnion("kind", KINDS.map(({ schema }) => schema) as [Schema, ...Schema[]])
  .superRefine((machine, context) => {
    const { rules } = kindOf(machine);
    const takenNames = rules
      .filter((rule) => Object.hasOwn(machine.checks, rule))
      .map((rule) => ({ path: ["checks", rule], message: "is the name of a built-in rule" }));
    const faults = [
      ...formulasOf(machine).faults,
      ...exposureFaults(machine, rules),
      ...loadFaults(machine),
      ...takenNames,
    ];
    for (const fault of faults) context.addIssue({ code: "custom", ...fault });
    checkSources(machine.sources, declaredAndStandard(machine), context);
  });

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
