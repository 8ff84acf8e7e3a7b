import { expect, test } from "vitest";
import { parse } from "yaml";
import { kindOf } from "../../server/core/machines/kinds";
import { bearingOrders, bladeModel, holePlan, stringModel } from "../../server/library/physics";
import { DECKED, machineOf, RIG, SAW, SPLINED } from "../support/machines";
import { near } from "../support/near";

const analyze = (text, flags) => kindOf(machineOf(text)).analyze(machineOf(text), flags).json;
const { string } = parse(RIG);

test("a string has the figures that `analyze` gives", () => {
  const { lengthM, bucklingFeedN, torsionalHz, modes, zones } = analyze(RIG, { feed: "200 kN", pulsation: "50 kN" });
  const model = stringModel(string);
  expect(model).toMatchObject({ lengthM, bucklingFeedN: near(bucklingFeedN, 1e-4), torsionalHz });
  expect(model.modes({ feedN: 200e3 })[0]).toEqual({
    mode: 1,
    frequencyHz: near(modes[0].frequencyHz, 1e-4),
    criticalRpm: near(96.7, 1e-3),
  });
  expect(model.modes({ feedN: 800e3 })[0]).toEqual({ mode: 1, frequencyHz: null, criticalRpm: null });

  const { fromRpm, toRpm, order } = zones.find(({ mode, region }) => mode === 1 && region === 1);
  const [fromHz, toHz] = [fromRpm, toRpm].map((rpm) => near((rpm * order) / 60, 1e-4));
  expect(model.parametricBands({ feedN: 200e3, pulsationN: 50e3 })[0]).toEqual({ mode: 1, region: 1, fromHz, toHz });
});

test("so has one with a deck, and its hole plan", () => {
  const { maxSpeed, maxFeed, string } = parse(DECKED);
  const json = analyze(DECKED, { feed: "140 kN", depth: "12 m", holeDepth: "27 m" });
  const model = stringModel({ ...string, rods: 2 }, { depthM: 12 });
  expect(model.modes({ feedN: 140e3 })[0].criticalRpm).toEqual(near(json.modes[0].criticalRpm, 1e-6));
  expect(model.aboveDeck.modes({ feedN: 140e3 })[0].criticalRpm).toEqual(near(json.aboveDeck.criticalRpm, 1e-6));
  expect(holePlan({ maxSpeed, maxFeed, string }, { depthM: 27, feedN: 140e3 }).stretches).toEqual(
    json.holePlan.stretches.map(({ fromDepth, toDepth, rpm }) => ({ fromM: fromDepth, toM: toDepth, rpm })),
  );
});

test("so has a splined blade", () => {
  const { criticalRpm } = analyze(SPLINED, { speed: "3000 rpm", rimRise: "4 K" });
  expect(bladeModel(parse(SPLINED).blade).criticalRpm({ rpm: 3000, rimRiseK: 4 })).toEqual(near(criticalRpm, 1e-9));
});

test("so has a blade", () => {
  const { criticalRpm, modes } = analyze(SAW, { speed: "1200 rpm", rimRise: "25 K" });
  const model = bladeModel(parse(SAW).blade);
  const run = { rpm: 1200, rimRiseK: 25 };
  expect(model.criticalRpm(run)).toEqual(near(criticalRpm, 1e-9));
  expect(model.modes(run)[3]).toEqual({ nodalDiameters: 3, frequencyHz: near(modes[3].frequencyHz, 1e-9) });
  expect(model.criticalRpm({ ...run, rimRiseK: 500 })).toBe(0);
});

test("a 6205 has its published defect orders", () => {
  const orders = bearingOrders({ rollers: 9, rollerDiameter: "0.3126 in", pitchDiameter: "1.537 in" });
  expect(orders).toMatchObject({ outerRace: near(3.5848, 1e-4), innerRace: near(5.4152, 1e-4) });
});

test.each([
  [() => stringModel({ rod: { ...string.rod, length: 8 } }), "rod.length: 8 needs a unit"],
  [() => stringModel({ ...string, rodz: 2 }), /^rodz: unknown key; .*rod/],
  [() => stringModel(string, { modes: 1000 }), /^modes: /],
  [() => stringModel(string).modes({ feedN: NaN }), "feedN: must be a plain number"],
  [() => stringModel(string).modes({ feed: 1 }), "feedN: is missing"],
])("a mistake is named: %#", (call, message) => expect(call).toThrow(message));
