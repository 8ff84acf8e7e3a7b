import fc from "fast-check";
import { expect, test } from "vitest";
import { conversion, parseQuantity } from "../../server/core/machines/units";
import { InputError } from "../../server/lib/errors";
import { show, showDuration } from "../../server/shared/display";
import { near } from "../support/near";

test.each([
  ["25 ft", "length", 7.62],
  ["8M", "length", 8],
  ["4.276 in", "length", 0.1086104],
  ["200 kN", "force", 200e3],
  ["200 KN", "force", 200e3],
  ["0.2 MN", "force", 200e3],
  ["−20 tf", "force", -196133],
  ["1 kkgf", "force", 9806.65],
  ["40 klbf", "force", 177928.86],
  ["40 klbs", "force", 177928.86],
  ["1 daN", "force", 10],
  ["7 5/8 in", "length", 0.193675],
  ["7-5/8in", "length", 0.193675],
  ["3/32 inch", "length", 0.00238125],
  ["1 kN.m", "torque", 1000],
  ["1 N·m", "torque", 1],
  ["1 kNm", "torque", 1000],
  ["1 kft_lb", "torque", 1355.818],
  ["1 ft-lbs", "torque", 1.355818],
  ["60 RPM", "speed", 2 * Math.PI],
  ["60 1/min", "speed", 2 * Math.PI],
  ["60 об/мин", "speed", 2 * Math.PI],
  ["1 Hz", "frequency", 2 * Math.PI],
  ["29e6 psi", "pressure", 199.948e9],
  ["210000 N/mm2", "pressure", 210e9],
  ["7.85 g/cm³", "density", 7850],
  ["2 kg m2", "inertia", 2],
  ["30°", "angle", Math.PI / 6],
  ["18 °F", "temperature rise", 10],
  ["10 degC", "temperature rise", 10],
  ["11.5e-6 /K", "thermal expansion", 11.5e-6],
  ["44.7 W/(m·K)", "thermal conductivity", 44.7],
  ["1 g", "acceleration", 9.80665],
])("%s is a %s of %d in SI", (text, dimension, si) => {
  expect(parseQuantity(text, dimension)).toEqual(near(si, 1e-6));
});

test("a temperature has an offset, which a rise has not", () => {
  expect(conversion("temperature", "°F", "°C")(212)).toBeCloseTo(100, 9);
});

test.each([
  ["200", 'needs a unit, such as "200 kN"'],
  ["200 kg", '"kg" is not a unit of force'],
  ["1,5 kN", "write a decimal point"],
  ["1 500 kN", "no thousands separator"],
  ["heavy", "does not start with a number"],
])("a force of %s is refused", (text, why) => {
  expect(() => parseQuantity(text, "force")).toThrow(why);
});

test("any text is a finite quantity or a clear error", () => {
  const pieces = fc.constantFrom(
    "1",
    "e9",
    ".",
    " ",
    "kN",
    "N",
    "m",
    "/",
    "^",
    "*",
    "(",
    ")",
    "-",
    "°",
    "constructor",
    "999",
  );
  fc.assert(
    fc.property(fc.string({ unit: pieces }), (text) => {
      let outcome;
      try {
        outcome = Number.isFinite(parseQuantity(text, "force"));
      } catch (error) {
        outcome = error instanceof InputError;
      }
      expect(outcome).toBe(true);
    }),
    { numRuns: 1000, examples: [["1e308 kN"]] },
  );
});

test("values are shown in an operator's units, with two figures at least", () => {
  expect([show(181e3, "N"), show(1100, "N"), show(-1, "N"), show(530, "N·m"), show(2, "")]).toEqual([
    "181 kN",
    "1.1 kN",
    "0 kN",
    "0.53 kN·m",
    "2",
  ]);
  expect([12, 600, 7260].map(showDuration)).toEqual(["12 s", "10 min", "2 h 1 min"]);
});
