import { PRIORITIES, type Priority } from "../../alarms/alarm";
import { InputError } from "../../errors";
import { declaredAndStandard, type DeclaredChannel } from "../declared-channels";
import { FaultElsewhere, Names, type Formula } from "./names";
import type { WrittenCheck } from "./schema";
import { namesIn, parseFormula } from "./syntax";

const SIDES = ["above", "below"] as const;
export type Side = (typeof SIDES)[number];

export interface Limit extends Formula {
  side: Side;
  priority: Priority;
}

export interface Check {
  rule: string;
  channel: string;
  /** High ones first. */
  limits: Limit[];
  /** The check applies only while this channel is within these bounds. */
  gate?: { channel: string } & Partial<Record<Side, Formula>>;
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
  /** A file with any is refused. */
  faults: Fault[];
}

/** The keys of a machine file that hold formulas. */
export interface FormulaKeys {
  constants: Record<string, string>;
  channels: Record<string, DeclaredChannel>;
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

/** The channels that a machine has to send for it to have this one. */
export function sentFor(machine: FormulaKeys, channel: string): string[] {
  return formulasOf(machine).derived.get(channel)?.sources ?? [channel];
}

function compileAll({ constants, channels, checks }: FormulaKeys): Formulas {
  const faults: Fault[] = [];
  const attempt: Attempt = (path, step) => {
    try {
      return step();
    } catch (error) {
      if (error instanceof InputError) faults.push({ path, message: error.message });
      else if (!(error instanceof FaultElsewhere)) throw error;
      return undefined;
    }
  };
  const names = new Names(declaredAndStandard(channels));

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
      const sources = new Set(formula.uses.flatMap((used) => derived.get(used)?.sources ?? used));
      derived.set(name, { ...formula, sources: [...sources] });
    }),
  );

  const compiledChecks = Object.entries(checks).flatMap(
    ([rule, check]) => checkOf(rule, check, names, (path, step) => attempt(["checks", rule, ...path], step)) ?? [],
  );
  return { derived, checks: compiledChecks, faults };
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
  return { rule, channel, limits, advice, gate: { channel: gate.channel, above, below } };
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
