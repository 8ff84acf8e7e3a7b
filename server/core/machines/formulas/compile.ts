import { InputError } from "../../../lib/errors";
import { suggest } from "../suggest";
import { AN_ANGLE, hasSamePowers, hintAt, isSame, nameOf, PLAIN, product, unitOf, type Measure } from "./measure";
import type { Operator, Term } from "./syntax";

/** A channel's value in its wire unit. */
export type Lookup = (channel: string) => number;
export type Evaluate = (lookup: Lookup) => number;

/** A formula or a part of one, with its units checked. */
export interface Compiled {
  measure: Measure;
  /** In SI. */
  evaluate: Evaluate;
  /** Its value, if it uses no channel. */
  constant?: number;
}

/** Gives a channel or a constant, or throws an `InputError`. */
export type Scope = (name: string) => Compiled;

interface Part extends Compiled {
  text: () => string;
}

export function constant(value: number, measure: Measure): Compiled {
  return { measure, evaluate: () => value, constant: value };
}

/** Turns a formula into closures. No text is ever run as code. */
export function compile(term: Term, scope: Scope): Compiled {
  const part = (inner: Term): Part => ({ ...compile(inner, scope), text: inner.text });
  switch (term.type) {
    case "name":
      return scope(term.name);
    case "quantity":
      return finite(term, quantity(term.value, term.unit));
    case "negation": {
      const of = part(term.of);
      return folded(
        term,
        [of],
        mapped(of, (value) => -value, { ...of.measure, zeros: -of.measure.zeros }),
      );
    }
    case "operation": {
      const [left, right] = [part(term.left), part(term.right)];
      return folded(term, [left, right], operation(term.operator, left, right));
    }
    case "call": {
      const parts = term.terms.map(part);
      return folded(term, parts, call(term.name, parts));
    }
  }
}

function folded(term: Term, parts: Compiled[], whole: Compiled): Compiled {
  if (parts.some((part) => part.constant === undefined)) return whole;
  return finite(
    term,
    constant(
      whole.evaluate(() => NaN),
      whole.measure,
    ),
  );
}

function finite({ text }: Term, fixed: Compiled): Compiled {
  if (!Number.isFinite(fixed.constant)) throw new InputError(`"${text()}" has no finite value`);
  return fixed;
}

function quantity(value: number, written: string): Compiled {
  const unit = unitOf(written);
  if (unit) return constant(value * unit.scale + unit.zero, unit.measure);
  const hint = /[*/]/.test(written) ? "put spaces round an operator that is no part of it" : "put * before a name";
  throw new InputError(`"${written}" is not a unit; ${hint}`);
}

function operation(operator: Operator, left: Part, right: Part): Compiled {
  const [first, second] = [left.evaluate, right.evaluate];
  switch (operator) {
    case "+":
      return { measure: sum(left, right, 1), evaluate: (lookup) => first(lookup) + second(lookup) };
    case "-":
      return { measure: sum(left, right, -1), evaluate: (lookup) => first(lookup) - second(lookup) };
    case "*":
      return { measure: scaled(left, right, 1), evaluate: (lookup) => first(lookup) * second(lookup) };
    case "/":
      if (right.constant === 0) throw new InputError(`divides by "${right.text()}", which is zero`);
      return { measure: scaled(left, right, -1), evaluate: (lookup) => first(lookup) / second(lookup) };
    case "^":
      return { measure: power(left, right), evaluate: (lookup) => first(lookup) ** second(lookup) };
  }
}

function sum(left: Part, right: Part, sign: number): Measure {
  if (!hasSamePowers(left.measure, right.measure)) throw unlike(left, right);
  return { powers: left.measure.powers, zeros: left.measure.zeros + sign * right.measure.zeros };
}

/** A fixed factor scales a thermometer's zero as well, so that the mean of two temperatures is a temperature. */
function scaled(left: Part, right: Part, exponent: number): Measure {
  const factor = (part: Part): number => (isSame(part.measure, PLAIN) ? (part.constant ?? 0) : 0);
  const ofLeft = factor(right) === 0 ? 0 : left.measure.zeros * factor(right) ** exponent;
  const ofRight = exponent === 1 ? right.measure.zeros * factor(left) : 0;
  return { ...product(left.measure, right.measure, exponent), zeros: ofLeft + ofRight };
}

function power(base: Part, exponent: Part): Measure {
  mustBe(exponent, PLAIN, "an exponent");
  if (exponent.constant === undefined) mustBe(base, PLAIN, "what is raised to a changing power");
  return product(PLAIN, base.measure, exponent.constant ?? 1);
}

const OF_ONE_VALUE = new Map<string, (part: Part) => Compiled>([
  ["abs", (part) => mapped(part, Math.abs, part.measure)],
  ["sqrt", (part) => mapped(part, Math.sqrt, product(PLAIN, part.measure, 0.5))],
  ["step", (part) => mapped(part, (value) => Math.max(0, Math.sign(value)), PLAIN)],
  ["exp", taking(PLAIN, Math.exp)],
  ["ln", taking(PLAIN, Math.log)],
  ["log10", taking(PLAIN, Math.log10)],
  ["floor", taking(PLAIN, Math.floor)],
  ["ceil", taking(PLAIN, Math.ceil)],
  ["sin", taking(AN_ANGLE, Math.sin)],
  ["cos", taking(AN_ANGLE, Math.cos)],
  ["tan", taking(AN_ANGLE, Math.tan)],
]);

const OF_SEVERAL_VALUES = new Map<string, (first: number, second: number) => number>([
  ["min", Math.min],
  ["max", Math.max],
]);

function call(name: string, [first, ...others]: Part[]): Compiled {
  const ofOne = OF_ONE_VALUE.get(name);
  if (ofOne) {
    if (!first || others.length > 0) throw new InputError(`${name} takes one value`);
    return ofOne(first);
  }
  const choose = OF_SEVERAL_VALUES.get(name);
  if (!choose) {
    const known = [...OF_ONE_VALUE.keys(), ...OF_SEVERAL_VALUES.keys()];
    throw new InputError(`there is no function ${name}; ${suggest(name, known)}`);
  }
  if (!first || others.length === 0) throw new InputError(`${name} takes two values or more`);
  for (const other of others) if (!isSame(first.measure, other.measure)) throw unlike(first, other);
  return {
    measure: first.measure,
    evaluate: (lookup) => others.reduce((best, other) => choose(best, other.evaluate(lookup)), first.evaluate(lookup)),
  };
}

function taking(measure: Measure, apply: (value: number) => number): (part: Part) => Compiled {
  return (part) => {
    mustBe(part, measure, "what this function takes");
    return mapped(part, apply, PLAIN);
  };
}

function mapped({ evaluate }: Compiled, apply: (value: number) => number, measure: Measure): Compiled {
  return { measure, evaluate: (lookup) => apply(evaluate(lookup)) };
}

function mustBe({ text, measure }: Part, wanted: Measure, role: string): void {
  if (isSame(measure, wanted)) return;
  throw new InputError(`"${text()}" is ${nameOf(measure)}, and ${role} is ${nameOf(wanted)}${hintAt(measure, wanted)}`);
}

function unlike(left: Part, right: Part): InputError {
  const [first, second] = [left, right].map(({ text, measure }) => `"${text()}" is ${nameOf(measure)}`);
  return new InputError(`${first}, but ${second}${hintAt(left.measure, right.measure)}`);
}
