import { expect, test } from "vitest";
import { UNIT_SYSTEMS } from "../../server/shared/unit-systems";
import { conversion } from "../../server/core/machines/units";

const { metric, us } = UNIT_SYSTEMS;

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

test.each([
  ["Ease the feed to under 120 kN.", "Ease the feed to under 27.0 klbf."],
  ["(2 nodal diameters, rim 25.0 K above the air)", "(2 nodal diameters, rim 45.0 °F above the air)"],
  ["It read -40.0 °C, at 5.0 kN·m and 7.1 mm/s.", "It read -40.0 °F, at 3688 ft·lbf and 0.28 in/s."],
  ["Keep out of 100–120 kN.", "Keep out of 22.5–27.0 klbf."],
  ["Slow to 75 rpm for 5 min, 3 modes, 2 m/min, rig-2 m", "Slow to 75 rpm for 5 min, 3 modes, 2 m/min, rig-2 m"],
])("%s", (sentence, inUs) => {
  expect([metric.say(sentence), us.say(sentence)]).toEqual([sentence, inUs]);
});
