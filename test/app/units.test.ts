import { expect, test } from "vitest";
import { conversion } from "../../server/core/machines/units";
import { UNIT_SYSTEMS } from "../../server/shared/unit-systems";

const { us } = UNIT_SYSTEMS;

test.each([
  ["force", "N", "klbf"],
  ["torque", "N·m", "ft·lbf"],
  ["power", "W", "hp"],
  ["length", "m", "ft"],
  ["length", "mm", "in"],
  ["length", "µm", "mil"],
  ["velocity", "mm/s", "in/s"],
  ["acceleration", "m/s²", "g"],
  ["temperature", "°C", "°F"],
  ["pressure", "bar", "psi"],
])("a %s in %s is shown in %s, as a machine file would convert it", (dimension, unit, shown) => {
  expect(us.unit(unit)).toBe(shown);
  expect(us.convert(1234, unit) / conversion(dimension, unit, shown)(1234)).toBeCloseTo(1, 6);
  expect(us.toApi(us.convert(1234, unit), unit)).toBeCloseTo(1234, 6);
});
