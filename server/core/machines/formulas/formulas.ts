import { InputError } from "../../../lib/errors";
import { PRIORITIES, type Priority } from "../../alarms/alarm";
import { declaredAndStandard, type ChannelKeys } from "../declared-channels";
import { MOST_FAULTS } from "../most-faults";
import type { Rules } from "../rules/schema";
import { allOf, boundOn, gateOf, type Gate } from "./gate";
import { FaultElsewhere, Names, type Formula } from "./names";
import type { WrittenCheck } from "./schema";
import { namesIn, parseFormula } from "./syntax";

const SIDES = ["above", "below"] as const;
type Side = (typeof SIDES)[number];

export interface Limit extends Formula {
  side: Side;
  priority: Priority;
}

export interface Check {
  rule: string;
  channel: string;
  /** High ones first. */
  limits: Limit[];
  gate?: Gate;
  advice?: string;
}

export interface Fault {
  path: string[];
  message: string;
}

/** A machine's formulas, compiled. */
export interface Formulas {
  /** Each comes after those that it uses. `sources` are the sent channels that it rests on in the end. */
  derived: ReadonlyMap<string, Formula & { sources: string[] }>;
  checks: Check[];
  /** The `while` of each built-in rule that has one. */
  gates: ReadonlyMap<string, Gate>;
  /** The channels that the monitor gives. They come with the speed. */
  computed: string[];
  /** A file with any is refused. */
  faults: Fault[];
}

/** The keys of a machine file that hold formulas. */
export interface FormulaKeys extends ChannelKeys {
  rules: Rules;
  checks: Record<string, WrittenCheck>;
}

/** Runs a step. An `InputError` becomes a fault of the key at `path`. */
type Attempt = <T>(path: string[], step: () => T) => T | undefined;

const compiled = new WeakMap<FormulaKeys, Formulas>();

export function formulasOf(machine: FormulaKeys): Formulas {
  let formulas = compiled.get(machine);
  if (!formulas) compiled.set(machine, (formulas = compileAll(machine)));
  return formulas;
}

/** Those that a check reads, its gate's first. */
export function channelsIn({ channel, limits, gate }: Check): string[] {
  return [...(gate?.uses ?? []), channel, ...limits.flatMap(({ uses }) => uses)];
}

/** The channels that a machine has to send for it to have this one. */
export function sentFor(machine: FormulaKeys, channel: string): string[] {
  const { derived, computed } = formulasOf(machine);
  return derived.get(channel)?.sources ?? [computed.includes(channel) ? "speed" : channel];
}

function compileAll(machine: FormulaKeys): Formulas {
  const { constants, channels, checks, rules } = machine;
  const faults: Fault[] = [];
  const attempt: Attempt = (path, step) => {
    if (faults.length > MOST_FAULTS) return undefined;
    try {
      return step();
    } catch (error) {
      if (error instanceof InputError) faults.push({ path, message: error.message });
      else if (!(error instanceof FaultElsewhere)) throw error;
      return undefined;
    }
  };
  const known = declaredAndStandard(machine);
  const names = new Names(known);
  const computed = [...known].flatMap(([name, { states }]) => (states ? name : []));

  for (const name of Object.keys(constants)) names.giveUp(name);
  inOrderOfUse(new Map(Object.entries(constants)), (name, define) =>
    attempt(["constants", name], () => names.defineConstant(name, define())),
  );

  const derived = new Map<string, Formula & { sources: string[] }>();
  const written = Object.entries(channels).flatMap(([name, { formula }]) =>
    formula === undefined ? [] : [[name, formula] as const],
  );
  inOrderOfUse(new Map(written), (name, define) =>
    attempt(["channels", name, "formula"], () => {
      const formula = names.formulaFor(name, define());
      if (formula.uses.length === 0) throw new InputError("uses no channel, so it belongs under constants");
      const sources = new Set(
        formula.uses.flatMap((used) => derived.get(used)?.sources ?? (computed.includes(used) ? "speed" : used)),
      );
      derived.set(name, { ...formula, sources: [...sources] });
    }),
  );

  const compiledChecks = Object.entries(checks).flatMap(
    ([rule, check]) => checkOf(rule, check, names, (path, step) => attempt(["checks", rule, ...path], step)) ?? [],
  );
  const gates = new Map<string, Gate>();
  for (const [rule, { while: written } = { while: undefined }] of Object.entries(rules))
    if (written !== undefined) attempt(["rules", rule, "while"], () => gates.set(rule, gateOf(written, names)));
  return { derived, checks: compiledChecks, gates, computed, faults };
}

/** Visits each definition after those that it uses. `define` gives its text, or throws if it depends on itself. */
function inOrderOfUse(definitions: Map<string, string>, visit: (name: string, define: () => string) => void): void {
  const seen = new Set<string>();
  const enter = (name: string, trail: string[]): void => {
    const written = definitions.get(name);
    if (written === undefined || seen.has(name)) return;
    seen.add(name);
    const path = [...trail, name];
    const used = namesInOrNone(written);
    for (const other of used) enter(other, path);
    visit(name, () => {
      const start = used.find((other) => path.includes(other));
      if (start === undefined) return written;
      throw new InputError(`depends on itself: ${[name, ...path.slice(path.indexOf(start))].join(" → ")}`);
    });
  };
  for (const name of definitions.keys()) enter(name, []);
}

/** A formula that cannot be read is reported when its own turn comes. */
function namesInOrNone(written: string): string[] {
  try {
    return namesIn(parseFormula(written));
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

function checkOf(rule: string, written: WrittenCheck, names: Names, attempt: Attempt): Check | undefined {
  const { channel, while: gate, advice } = written;
  if (!attempt(["channel"], () => names.unitOf(channel))) return undefined;
  const bound = (path: string[], of: string, text: string | undefined): Formula | undefined =>
    text === undefined ? undefined : attempt(path, () => names.formulaFor(of, text));

  const limits = PRIORITIES.toReversed().flatMap((priority) =>
    SIDES.flatMap((side) => {
      const formula = bound([side, priority], channel, written[side]?.[priority]);
      return formula ? [{ ...formula, side, priority }] : [];
    }),
  );
  attempt([], () => mustBeInOrder(limits));
  if (!gate || !attempt(["while", "channel"], () => names.unitOf(gate.channel)))
    return { rule, channel, limits, advice };

  const [above, below] = SIDES.map((side) => bound(["while", side], gate.channel, gate[side]));
  attempt(["while"], () => {
    if ((above?.constant ?? -Infinity) >= (below?.constant ?? Infinity)) throw new InputError("can never hold");
  });
  const bounds = [above && boundOn(gate.channel, ">", above), below && boundOn(gate.channel, "<", below)];
  return { rule, channel, limits, advice, gate: allOf(bounds.filter((each) => each !== undefined)) };
}

function mustBeInOrder(limits: Limit[]): void {
  const order = ["below.high", "below.medium", "above.medium", "above.high"];
  const fixed = limits
    .flatMap(({ side, priority, constant }) => (constant === undefined ? [] : { key: `${side}.${priority}`, constant }))
    .sort((a, b) => order.indexOf(a.key) - order.indexOf(b.key));
  for (const [index, lower] of fixed.entries()) {
    const upper = fixed[index + 1];
    if (upper && lower.constant > upper.constant) throw new InputError(`${lower.key} must be less than ${upper.key}`);
  }
}
