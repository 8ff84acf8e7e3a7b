import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { drawPlan } from "../../server/core/machines/drill/plan-drawing";
import { kindOf } from "../../server/core/machines/kinds";
import { fromRpm, toRpm } from "../../server/core/physics/si";
import { DEMO_MACHINES, demoMachines } from "../../simulators/demo-fleet";
import { runOnce } from "../../simulators/simulation";
import { simulateMachine } from "../../simulators/simulators";
import { exampleMachine } from "../support/examples";
import { machineOf, RIG, SAW, SINGLE_PASS } from "../support/machines";
import { near } from "../support/near";
import { alarmsOn, surfaces } from "../support/offline";

/** It has no deck, and runs between its first two critical speeds. */
const PLAIN_RIG = `id: plain
kind: drill
maxSpeed: 180 rpm
maxFeed: 45 klbf
string:
  rod: { length: 25 ft, outerDiameter: 7 in, innerDiameter: 5 in }
  rods: 3
  holeDiameter: 9 in
  head: clamped
`;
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
  alarmsOn(await simulated(machine, scenario), machine)
    .map(({ rule, peakPriority }) => `${peakPriority} ${rule}`)
    .sort();

describe.each([
  ["the textbook rig", machineOf(RIG)],
  ["a rig with a clamped head", machineOf(PLAIN_RIG)],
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

describe.each(["rig-1", "rig-2", "hammer-rig"])("on %s, whose modes are in the hole", (id) => {
  test.each([
    ["normal", []],
    ["run-up", ["medium critical-speed"]],
    ["heavy-feed", ["medium critical-speed"]],
    ["parametric", ["medium parametric"]],
    ["stick-slip", ["high stick-slip"]],
    ["slow-hammer", ["medium hammer"]],
    ["dropout", ["medium no-data"]],
  ])("%s raises %j", async (scenario, rules) => {
    expect(await rulesRaised(exampleMachine(id), scenario)).toEqual(rules);
  });

  test("no-advice runs into a critical speed", async () => {
    expect(new Set(await rulesRaised(exampleMachine(id), "no-advice"))).toEqual(new Set(["medium critical-speed"]));
  });

  test("buckling is refused, with the reason", async () => {
    await expect(simulated(exampleMachine(id), "buckling")).rejects.toThrow("With a deck, only the span above that");
  });
});

test("a single pass under a very heavy feed buckles in the mast", async () => {
  const rig = machineOf(SINGLE_PASS.replace("267 kN", "900 kN"));
  expect(await rulesRaised(rig, "buckling")).toEqual(["high buckling"]);
});

describe("on the core rig", () => {
  test.each([
    ["normal", []],
    ["stick-slip", ["high stick-slip"]],
    ["dropout", ["medium no-data"]],
  ])("%s raises %j", async (scenario, rules) => {
    expect(await rulesRaised(exampleMachine("core-rig"), scenario)).toEqual(rules);
  });

  test("run-up is refused, since the wall carries the string", async () => {
    await expect(simulated(exampleMachine("core-rig"), "run-up")).rejects.toThrow("lies on the wall of its hole");
  });
});

test.each([
  ["normal", []],
  ["stick-slip", ["high stick-slip"]],
])("in a deep well, %s raises %j", async (scenario, rules) => {
  expect(await rulesRaised(machineOf(DEEP_WELL), scenario)).toEqual(rules);
});

describe.each([
  ["a plain saw with a rim sensor", machineOf(SAW), ["high overspeed"]],
  ["a hammered head saw", exampleMachine("saw-1"), ["high overspeed"]],
  ["a tap-tested saw with no rim sensor", exampleMachine("saw-2"), ["high overspeed"]],
  ["a splined gang saw", exampleMachine("gang-saw"), []],
])("on %s", (_, saw, pastTopSpeed) => {
  test.each([
    ["normal", []],
    ["run-up", ["high critical-speed", ...pastTopSpeed]],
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

/** With each run of one value as one. */
const courseOf = (values) => values.filter((value, index) => value !== values[index - 1]);

async function truthOf(machine, scenario) {
  const { seconds, truthAt } = await simulateMachine(machine, { scenario, seed: 1, surfaces });
  return Array.from({ length: 2 * seconds }, (_, index) => truthAt(index / 2));
}

describe("a normal hole", () => {
  test.each([
    ["a plain rig", machineOf(RIG), 24, [1, 2, 3, 2, 1]],
    ["a multi-pass rig", exampleMachine("rig-1"), 32, [1, 2, 3, 4, 3, 2, 1]],
    ["a single-pass rig", exampleMachine("rig-2"), 16.46, [2]],
  ])("of %s goes from the collar to the bottom and back", async (_, rig, bottom, rods) => {
    const controls = (await truthOf(rig, "normal")).map(({ controls }) => controls);
    const depths = controls.map(({ depth }) => depth);
    expect([depths[0], Math.max(...depths), depths.at(-1)]).toEqual([0, expect.closeTo(bottom, 1), 0]);
    expect(courseOf(controls.map((each) => each.rods))).toEqual(rods);
  });

  test("is collared gently, and then drilled at the speeds of its plan", async () => {
    const rig = exampleMachine("rig-1");
    const { stretches, feed } = await drawPlan(rig, surfaces, {});
    const drilling = (await truthOf(rig, "normal")).filter(({ activity }) => activity === "drilling");
    const at = (depth) => drilling.find(({ controls }) => controls.depth > depth).controls;
    expect([at(0.5).rpm < 0.8 * stretches[0].rpm, at(0.5).feed < feed / 2]).toEqual([true, true]);
    expect(stretches.length).toBeGreaterThan(1);
    for (const { fromDepth, toDepth, rpm } of stretches)
      expect(at((fromDepth + toDepth) / 2)).toMatchObject({ rpm: near(rpm, 0.01), feed: near(feed, 0.03) });
  });
});

test("a saw runs up, cuts and coasts down, and each cut takes power, slows it, heats the rim and shakes it", async () => {
  const saw = machineOf(SAW);
  const cuts = Array(6).fill(["cutting", "idle"]).flat();
  expect(courseOf((await truthOf(saw, "normal")).map(({ activity }) => activity))).toEqual([
    "stopped",
    "idle",
    ...cuts,
    "stopped",
  ]);

  const samples = await simulated(saw, "normal");
  const [before, cutting, after] = [132, 153, 159].map((second) => samples[4 * second].values);
  for (const idle of [before, after]) {
    const ratios = ["power", "speed", "rimTemperature", "vibration"].map((name) => cutting[name] / idle[name]);
    expect(ratios.map((ratio) => Math.sign(ratio - 1))).toEqual([1, -1, 1, 1]);
  }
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

test("the demo starts calm, a rig and a saw alarm in its first minutes, and the other six machines do not", async () => {
  const alarms = (await demoMachines(surfaces)).map(({ machine, samplesUpTo }) => [
    machine.id,
    alarmsOn(samplesUpTo(200e6), machine),
  ]);
  const within = (from, to) => expect.toSatisfy((time) => time > from * 1e6 && time < to * 1e6);
  expect(Object.fromEntries(alarms.filter(([, raised]) => raised.length > 0))).toEqual({
    "rig-1": [expect.objectContaining({ rule: "critical-speed", raisedAt: within(5, 30), clearedAt: within(60, 140) })],
    "saw-1": [expect.objectContaining({ rule: "critical-speed", peakPriority: "high", raisedAt: within(30, 90) })],
  });
  expect(alarms.map(([id]) => `${id}.yaml`).sort()).toEqual(readdirSync(DEMO_MACHINES).sort());
});
