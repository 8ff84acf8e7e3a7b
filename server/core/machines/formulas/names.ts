import { InputError } from "../../../lib/errors";
import type { Channel } from "../channels";
import { suggest } from "../suggest";
import { compile, constant, type Compiled, type Evaluate } from "./compile";
import { hintAt, isSame, nameOf, PLAIN, unitOf, type Unit } from "./measure";
import { namesIn, parseFormula, type Term } from "./syntax";

/** A formula that gives a value in some channel's wire unit. */
export interface Formula {
  evaluate: Evaluate;
  /** The channels that it names. */
  uses: string[];
  /** Its value, if it names none. */
  constant?: number;
}

/** The formula leans on one that is wrong, whose own fault is reported. */
export class FaultElsewhere extends Error {}

/** What the names in one machine's formulas stand for. */
export class Names {
  /** Null for one that is wrong. */
  private readonly constants = new Map<string, Compiled | null>([["pi", constant(Math.PI, PLAIN)]]);

  constructor(private readonly channels: ReadonlyMap<string, Channel>) {}

  /** After the constants that it uses. */
  defineConstant(name: string, written: string): void {
    if (this.channels.has(name) || name === "pi") throw new InputError("is a name that is already taken");
    this.constants.set(name, null);
    const term = parseFormula(written);
    const channel = namesIn(term).find((used) => this.channels.has(used));
    if (channel) throw new InputError(`uses the channel ${channel}, so it belongs under channels`);
    this.constants.set(
      name,
      compile(term, (used) => this.meaningOf(used)),
    );
  }

  /** For constants that are defined in a circle. */
  giveUp(name: string): void {
    this.constants.set(name, null);
  }

  /** A value for `channel`, or a limit to it. */
  formulaFor(channel: string, written: string): Formula {
    const { measure, scale, zero } = this.unitOf(channel);
    const term = parseFormula(written);
    const compiled = compile(term, (name) => this.meaningOf(name));
    if (!isSame(compiled.measure, measure)) {
      const [found, wanted] = [nameOf(compiled.measure), nameOf(measure)];
      throw new InputError(`is ${found}, but ${channel} is ${wanted}${hintAt(compiled.measure, measure)}`);
    }
    const uses = [...new Set(namesIn(term))].filter((name) => this.channels.has(name));
    if (compiled.constant === undefined)
      return { uses, evaluate: (lookup) => (compiled.evaluate(lookup) - zero) / scale };
    // Rounded, so that a reading of exactly 70 °C is not past a limit of 70 °C that has been to SI and back.
    const value = Number(((compiled.constant - zero) / scale).toPrecision(12));
    return { uses, evaluate: () => value, constant: value };
  }

  /** The left less the right, in SI. A channel of named states may be held against one of the names. */
  excessOf(left: string, right: string): Formula {
    const states = this.channels.get(left)?.states;
    if (states && /^[a-z-]+$/i.test(right)) {
      if (!states.includes(right)) throw new InputError(`${left} is never ${right}; ${suggest(right, states)}`);
      return this.excessOf(left, String(states.indexOf(right)));
    }
    const terms = [parseFormula(left), parseFormula(right)] as const;
    const compiled = (term: Term): Compiled => compile(term, (name) => this.meaningOf(name));
    const [first, second] = [compiled(terms[0]), compiled(terms[1])];
    if (!isSame(first.measure, second.measure)) {
      const [one, other] = [nameOf(first.measure), nameOf(second.measure)];
      throw new InputError(`"${left}" is ${one}, but "${right}" is ${other}${hintAt(first.measure, second.measure)}`);
    }
    const uses = [...new Set(terms.flatMap(namesIn))].filter((name) => this.channels.has(name));
    if (uses.length === 0) throw new InputError("uses no channel, so it would never change");
    return { uses, evaluate: (lookup) => first.evaluate(lookup) - second.evaluate(lookup) };
  }

  /** Throws unless it is a channel that a formula can use. */
  unitOf(channel: string): Unit {
    const written = this.channels.get(channel)?.unit;
    if (written === undefined) {
      throw new InputError(`there is no channel ${channel}; ${suggest(channel, [...this.channels.keys()])}`);
    }
    const unit = unitOf(written);
    if (!unit) throw new InputError(`${channel} is in "${written}", which is not a unit that formulas know`);
    return unit;
  }

  private meaningOf(name: string): Compiled {
    const known = this.constants.get(name);
    if (known === null) throw new FaultElsewhere();
    if (known) return known;
    if (!this.channels.has(name)) {
      const hint = suggest(name, [...this.constants.keys(), ...this.channels.keys()]);
      throw new InputError(`there is no channel or constant ${name}; ${hint}`);
    }
    const { measure, scale, zero } = this.unitOf(name);
    return { measure, evaluate: (lookup) => lookup(name) * scale + zero };
  }
}
