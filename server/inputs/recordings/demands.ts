import { channelsIn, formulasOf } from "../../core/machines/formulas/formulas";
import { channelsOf, kindOf, sentFor, type Machine } from "../../core/machines/kinds";
import { show } from "../../shared/display";
import type { RecordingOptions } from "./options";

/** What a machine asks of a recording. */
export interface Demands {
  /** Without these there is nothing to judge. */
  required: Set<string>;
  /** These and the channels that could change an alarm if they were misread. */
  judged: Set<string>;
}

export const STEADY_CHANNELS = ["speed", "feed"] as const;

export function demandsOf(machine: Machine): Demands {
  const inputs = Object.entries(kindOf(machine).inputs(machine));
  const sent = (channels: string[]): Set<string> => new Set(channels.flatMap((name) => sentFor(machine, name)));
  const { checks, gates } = formulasOf(machine);
  const gating = [...gates.values()].flatMap(({ uses }) => uses);
  return {
    required: sent(inputs.filter(([, { standIn }]) => standIn === undefined).map(([name]) => name)),
    judged: sent([...inputs.map(([name]) => name), ...checks.flatMap(channelsIn), ...gating]),
  };
}

/** The values that the flags give for every row, and how to say so. */
export function constantsOf(
  machine: Machine,
  options: RecordingOptions,
): { constants: Record<string, number>; origins: Record<string, string> } {
  const given = STEADY_CHANNELS.flatMap((name) =>
    options[name] === undefined ? [] : [[name, options[name]] as const],
  );
  const unitOf = (name: string): string => channelsOf(machine).get(name)?.unit ?? "";
  return {
    constants: Object.fromEntries(given),
    origins: Object.fromEntries(given.map(([name, value]) => [name, `--${name} ${show(value, unitOf(name))}`])),
  };
}
