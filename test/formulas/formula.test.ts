import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { derive } from "../../server/core/machines/formulas/derive";
import { formulasOf } from "../../server/core/machines/formulas/formulas";
import { InputError } from "../../server/lib/errors";
import { machineOf } from "../support/machines";

const fileWith = (formula, unit = "") => `id: bench
kind: generic
constants:
  area: pi * d^2 / 4
  d: 100 mm
  m: 3
channels:
  pressure: { unit: bar }
  oil: { unit: °F }
  load: { unit: "%" }
  x: { unit: "" }
  mood: { unit: smiles }
  result: { unit: ${JSON.stringify(unit)}, formula: ${JSON.stringify(formula)} }
`;

const SENT = {
  pressure: 200,
  oil: 212,
  load: 50,
  x: 2,
  speed: -60,
  torque: 1000,
  airTemperature: 20,
  acceleration: 9.80665,
};
const valueOf = (formula, unit, sent = SENT) =>
  derive(formulasOf(machineOf(fileWith(formula, unit))), sent, () => undefined).result;

describe("a formula", () => {
  test.each([
    ["pressure * area", "kN", 50 * Math.PI],
    ["pressure + 1 MPa", "psi", 21e6 / 6894.757293168],
    ["1 + x * 3 - 8 / x / 2", "", 5],
    ["-x^2 + x^-1 + x^3^2", "", 508.5],
    ["x * m * 1 m", "mm", 6000],
    ["pressure / 100 bar", "%", 200],
    ["load * 10 % * 1e3 kgf/mm", "N/mm", 490.3325],
    ["speed / 1 rad * d / 2", "m/s", Math.PI / 10],
    ["pi * d * speed / 1 rev", "m/min", 6 * Math.PI],
    ["speed * 0.2 mm/rev", "mm/min", 12],
    ["speed", "Hz", 1],
    ["speed + 1 kHz", "1/min", 60060],
    ["torque * speed / 1 rad", "kW", 2 * Math.PI],
    ["torque", "kNm", 1],
    ["acceleration", "g", 1],
    ["oil", "°C", 100],
    ["oil - airTemperature", "K", 80],
    ["(oil + airTemperature) / 2 + 5 K", "°C", 65],
    ["0.25 * oil + airTemperature * 0.75", "°C", 40],
    ["min(oil, -10 °C, 0 °F)", "°F", 0],
    ["max(x, 1, 7)", "", 7],
    ["sqrt(x * 8 m2) + abs(-x * 1 m)", "m", 6],
    ["step(x - 1) + step(x - 2) + floor(x * 0.9) + ceil(x * 0.1)", "", 3],
    ["ln(exp(x)) + log10(50 * x) + sin(x * 15 deg) + cos(x * 30°) + tan(x * 22.5 deg)", "", 6],
    ["x\n  + 1", "", 3],
  ])("%j gives %s", (formula, unit, value) => {
    expect(valueOf(formula, unit)).toBeCloseTo(value, 6);
  });

  test.each([
    ["pressure * d", "kN", "is a stiffness, but result is a force"],
    ["pressure + 5", "bar", '"pressure" is a pressure, but "5" is a plain number'],
    ["pressure * area^2", "kN", "is in kg·m^3·s^-2, but result is a force"],
    ["speed * d / 2", "m/s", 'divide by "1 rad" if the formula counts radians, or by "1 rev" if it counts turns'],
    ["oil - airTemperature", "°C", "is a temperature difference, but result is a temperature; write"],
    ["oil + 5 °C", "°C", "is a sum of temperatures"],
    ["max(pressure, d)", "bar", '"pressure" is a pressure, but "d" is a length'],
    ["ln(pressure)", "", '"pressure" is a pressure, and what this function takes is a plain number'],
    ["d^x", "m", "what is raised to a changing power is a plain number"],
    ["x^d", "", "an exponent is a plain number"],
    ["presure", "bar", "there is no channel or constant presure; did you mean pressure?"],
    ["sqr(x)", "", "there is no function sqr; did you mean sqrt?"],
    ["abs(x, x)", "", "abs takes one value"],
    ["min(x)", "", "min takes two values or more"],
    ["2 x", "", '"x" is not a unit; put * before a name'],
    ["2 bar*x", "bar", "put spaces round an operator"],
    ["x (x + 1) x", "", "lacks an operator"],
    ["(x + 1", "", "is not a whole formula"],
    ["x / (m - 3)", "", 'divides by "m - 3", which is zero'],
    ["x * sqrt(-1)", "", '"sqrt(-1)" has no finite value'],
    ["mood", "", 'mood is in "smiles", which is not a unit that formulas know'],
    ["x", "smiles", 'result is in "smiles"'],
    ["result + x", "", "depends on itself: result → result"],
    ["m * 2", "", "uses no channel, so it belongs under constants"],
    [" ", "", "is empty"],
    [`x${"+x".repeat(500)}`, "", "a formula is at most 1,000 characters"],
    [`${"(".repeat(400)}x${")".repeat(400)}`, "", "has brackets more than 32 deep"],
  ])("%# is refused at its line and key", (formula, unit, error) => {
    expect(() => valueOf(formula, unit)).toThrow(/^machine\.yaml:13: channels\.result\.formula: [^\n]*$/);
    expect(() => valueOf(formula, unit)).toThrow(error);
  });

  test.each([
    "x = 1",
    "x; x",
    "x > 1 ? 1 : 0",
    "[x, x]",
    '"text"',
    "x.constructor",
    "x!",
    "x # note",
    "x mod 2",
    "x and x",
    "x * true",
    "x * __proto__",
    "constructor(x)",
    "evaluate(x)",
    "createUnit(x)",
    "x + $0",
    "x, x",
  ])("is arithmetic and nothing else: %s", (formula) => {
    expect(() => valueOf(formula, "")).toThrow(InputError);
  });

  test("may be 1,000 characters long", () => {
    expect(valueOf(` x${"+x".repeat(499)}`, "")).toBe(1000);
    expect(valueOf(`${"-".repeat(999)}x`, "")).toBe(-2);
  });

  test("has no value where a channel is missing, or the arithmetic has none", () => {
    expect(valueOf("x^0 * load", "", { load: 1 })).toBeUndefined();
    expect(valueOf("1 / x", "", { x: 0 })).toBeUndefined();
    expect(valueOf("sqrt(x)", "", { x: -1 })).toBeUndefined();
  });

  test("agrees with JavaScript's arithmetic", () => {
    const apply = { "+": (a, b) => a + b, "-": (a, b) => a - b, "*": (a, b) => a * b };
    const { term } = fc.letrec((tie) => ({
      term: fc.oneof(
        { maxDepth: 4 },
        fc.constant({ text: "x", value: 2 }),
        fc.integer({ min: -5, max: 5 }).map((value) => ({ text: String(value), value })),
        fc
          .tuple(tie("term"), fc.constantFrom("+", "-", "*"), tie("term"))
          .map(([a, sign, b]) => ({ text: `(${a.text}${sign}${b.text})`, value: apply[sign](a.value, b.value) })),
      ),
    }));
    fc.assert(fc.property(term, ({ text, value }) => valueOf(`x + ${text}`, "") === 2 + value));
  });

  test("gives a value or an error that names its key, whatever is typed", () => {
    const scraps = fc.constantFrom(
      ..."x d m pressure oil min sqrt 2 .5 1e999 bar °C % ( ) , + - * / ^ . e".split(" "),
      " ",
    );
    fc.assert(
      fc.property(fc.array(scraps, { maxLength: 8 }), (parts) => {
        try {
          return !Number.isNaN(valueOf(parts.join(""), ""));
        } catch (error) {
          return error instanceof InputError && error.message.startsWith("machine.yaml:13: channels.result.formula: ");
        }
      }),
      { numRuns: 500 },
    );
  });
});

describe("a machine file", () => {
  const HEAD = "id: bench\nkind: generic\n";
  const check = (keys) => `checks:\n  overload: { channel: torque, ${keys} }`;

  test.each([
    ["constants:\n  a: b\n  b: 2 * a\n  c: a", "5: constants.b: depends on itself: b → a → b"],
    ["constants:\n  a: 2 * speed", "4: constants.a: uses the channel speed, so it belongs under channels"],
    ["constants:\n  speed: 2 rpm", "4: constants.speed: is a name that is already taken"],
    ["constants:\n  a: [1]", "4: constants.a: must be a quantity or a formula"],
    ["channels:\n  feed: { unit: kN, formula: torque / 1 m }", "4: channels.feed.unit: leave it out"],
    ["channels:\n  feed: { label: Push }", "4: channels.feed: is a name that whirlwatch already uses"],
    ["channels:\n  ratio: { formula: speed / bitSpeed }", "4: channels.ratio.unit: is missing"],
    ["checks:\n  buckling: { channel: feed, above: { high: 1 kN } }", "is the name of a built-in rule"],
    ["checks:\n  a: { channel: torq, above: { high: 1 kN } }", "checks.a.channel: there is no channel torq; did"],
    [check("above: { high: 30 }"), "4: checks.overload.above.high: is a plain number, but torque is a torque"],
    [check("above: 30 kN*m"), "checks.overload.above: must give a medium or a high limit"],
    [check("above: { hihg: 3 kNm }"), "checks.overload.above.hihg: unknown key; did you mean high?"],
    [check("advice: Stop."), "checks.overload: needs a limit"],
    [check("above: { medium: 3 kNm, high: 2 kNm }"), "above.medium must be less than above.high"],
    [check("above: { high: 2 kNm }, below: { high: 3 kNm }"), "below.high must be less than above.high"],
    [check("above: { high: 2 kNm }, while: { channel: speed, above: 1 m }"), "while.above: is a length"],
    [check("above: { high: 2 kNm }, while: { channel: speed, above: 2 rpm, below: 1 rpm }"), "can never hold"],
  ])("is refused for %j", (keys, error) => {
    expect(() => machineOf(HEAD + keys)).toThrow(error);
  });

  test("reports a wrong constant once, and not again where it is used", () => {
    expect(() => machineOf(`${HEAD}constants:\n  most: 3 kNn\n${check("above: { high: most }")}`)).toThrow(
      /^machine\.yaml:4: constants\.most: "kNn" is not a unit[^\n]*$/,
    );
  });
});
