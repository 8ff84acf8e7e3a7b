import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { kindOf } from "../../server/machines/kinds";
import { cachedSurfaces } from "../../server/machines/surfaces";
import { fromRpm, toRpm } from "../../server/physics/si";
import { demoMachines } from "../../simulators/demo-fleet";
import { runOnce } from "../../simulators/simulation";
import { simulateMachine } from "../../simulators/simulators";
import { machineOf, RIG, SAW } from "../support/machines";
import { alarmsOn } from "../support/offline";

const surfaces = cachedSurfaces();
const example = (id) => machineOf(readFileSync(`examples/machines/${id}.yaml`, "utf8"));
const DEEP_WELL = `id: well
kind: drill
maxSpeed: 150 rpm
maxFeed: 300 kN
string:
  rod: { length: 9.5 m, outerDiameter: 127 mm, innerDiameter: 108 mm }
  rods: 120
  bottom: [{ length: 100 m, outerDiameter: 165 mm, innerDiameter: 71 mm }]
  span: 12 m
  feedMeasuredAt: bit
`;

const simulated = async (machine, scenario, seed = 1) =>
  runOnce(await simulateMachine(machine, { scenario, seed, surfaces }));
const rulesRaised = async (machine, scenario) =>
  alarmsOn(await simulated(machine, scenario), machine).map(({ rule, peakPriority }) => `${peakPriority} ${rule}`);

describe.each([
  ["the textbook rig", machineOf(RIG)],
  ["rig-1", example("rig-1")],
  ["rig-2", example("rig-2")],
])("on %s", (_, rig) => {
  test.each([
    ["normal", []],
    ["run-up", ["high critical-speed"]],
    ["heavy-feed", ["high critical-speed"]],
    ["parametric", ["high parametric"]],
    ["stick-slip", ["high stick-slip"]],
    ["buckling", ["high buckling"]],
    ["slow-hammer", ["medium hammer"]],
    ["dropout", ["medium no-data"]],
  ])("%s raises %j", async (scenario, rules) => {
    expect(await rulesRaised(rig, scenario)).toEqual(rules);
  });
});

test.each([
  ["normal", []],
  ["stick-slip", ["high stick-slip"]],
])("in a deep well, %s raises %j", async (scenario, rules) => {
  expect(await rulesRaised(machineOf(DEEP_WELL), scenario)).toEqual(rules);
});

describe.each([
  ["a saw with a rim sensor", machineOf(SAW)],
  ["a tensioned saw with none", example("saw-2")],
])("on %s", (_, saw) => {
  test.each([
    ["normal", []],
    ["run-up", ["high critical-speed"]],
    ["overheating", ["high critical-speed"]],
    ["dropout", ["medium no-data"]],
  ])("%s raises %j", async (scenario, rules) => {
    expect(await rulesRaised(saw, scenario)).toEqual(rules);
  });
});

describe("in a run-up, vibration peaks where analyze says", () => {
  const peakOf = (samples) =>
    samples.reduce((peak, sample) => (sample.values.vibration > peak.values.vibration ? sample : peak)).values;

  test.each([RIG, `${RIG}  head: clamped\n`])("for a string", async (text) => {
    const rig = machineOf(text);
    const samples = await simulated(rig, "run-up");
    const { speed, rods, vibration } = peakOf(samples);
    const feed = samples.reduce((total, { values }) => total + values.feed, 0) / samples.length;
    const { modes } = kindOf(rig).analyze(rig, { feed: `${feed} N`, rods: String(rods) }).json;
    // A swing takes time to grow. With no damping, a sweep of α rad/s² peaks 2.16·√α late, by Fresnel's integrals.
    const sweep =
      (samples[4000].values.speed - samples[400].values.speed) / ((samples[4000].time - samples[400].time) / 1e6);
    const lateRpm = toRpm(2.16 * Math.sqrt(fromRpm(sweep)));
    expect(speed - modes[0].criticalRpm).toSatisfy((late) => late > 0 && late < lateRpm);
    expect(vibration).toBeGreaterThan(4 * samples[150].values.vibration);
  });

  test("for a blade", async () => {
    const saw = machineOf(SAW);
    const { speed, rimTemperature, airTemperature } = peakOf(await simulated(saw, "run-up"));
    const flags = { speed: `${speed} rpm`, rimRise: `${rimTemperature - airTemperature} K` };
    expect(speed / kindOf(saw).analyze(saw, flags).json.criticalRpm).toSatisfy((ratio) => Math.abs(ratio - 1) < 0.01);
  });
});

test("a normal hole adds rods as it deepens, and a blade heats in each cut and cools between them", async () => {
  const hole = await simulated(machineOf(RIG), "normal");
  expect(Math.max(...hole.map(({ values }) => values.depth))).toBeCloseTo(24, 0);

  const cuts = await simulated(machineOf(SAW), "normal");
  const rimAt = (second) => cuts[4 * second].values.rimTemperature;
  expect([rimAt(129) - rimAt(109), rimAt(130) - rimAt(135)].map(Math.sign)).toEqual([1, 1]);
});

test("a seed gives the same data each time, and another seed does not", async () => {
  const [first, again, other] = await Promise.all([1, 1, 2].map((seed) => simulated(machineOf(SAW), "dropout", seed)));
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});

test("a scenario that a machine cannot show, or does not have, is refused", async () => {
  const feeble = machineOf(RIG.replace("400 kN", "5 kN"));
  await expect(simulated(feeble, "buckling")).rejects.toThrow(
    "no setting within the range of rig shows the scenario buckling",
  );
  await expect(simulated(feeble, "stickslip")).rejects.toThrow("did you mean stick-slip?");
});

test("the demo starts calm, a rig nears its critical speed in the first minute, and two machines never alarm", async () => {
  const alarms = (await demoMachines()).map(({ machine, samplesUpTo }) => [
    machine.id,
    alarmsOn(samplesUpTo(290e6), machine),
  ]);
  const within = (from, to) => expect.toSatisfy((time) => time > from * 1e6 && time < to * 1e6);
  expect(Object.fromEntries(alarms)).toMatchObject({
    "rig-1": [{ rule: "critical-speed", peakPriority: "high", raisedAt: within(5, 35), clearedAt: within(60, 140) }],
    "rig-2": [],
    "saw-1": [{ rule: "critical-speed", raisedAt: within(10, 60) }],
    "saw-2": [],
  });
});
