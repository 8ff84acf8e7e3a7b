import { describe, expect, test } from "vitest";
import { stringOf } from "../../server/core/machines/drill/string-model";
import { kindOf } from "../../server/core/machines/kinds";
import { cachedSurfaces } from "../../server/core/machines/surfaces";
import { running } from "../../simulators/drill/controls";
import { drillModel } from "../../simulators/drill/model";
import { steadyMotion } from "../../simulators/drill/steady-motion";
import { TwistingString } from "../../simulators/drill/torsion";
import { seededNoise } from "../../simulators/noise";
import { DECKED, machineOf, RIG } from "../support/machines";
import { near } from "../support/near";

const rig = machineOf(RIG);
const strings = new Map([[2, await stringOf(rig, 2, cachedSurfaces())]]);

/** The vibration of each ten seconds. */
function vibrations(rpm, seconds) {
  const model = drillModel(rig, strings, seededNoise(1), "rods");
  const controls = { rpm, feed: 350e3, pulsation: 0.1, rods: 2, depth: 0, onBottom: 1, grab: 0, hammerRate: 0 };
  return Array.from({ length: seconds / 10 }, () => model.advance(controls, 10).vibration);
}

test("at steady speeds, vibration peaks within 0.5 % of where analyze says", () => {
  const { criticalRpm } = kindOf(rig).analyze(rig, { feed: "200 kN" }).json.modes[0];
  function settledAt(share) {
    const model = drillModel(rig, strings, () => 0, "rods");
    const controls = {
      rpm: share * criticalRpm,
      feed: 200e3,
      pulsation: 0,
      rods: 2,
      depth: 0,
      onBottom: 1,
      grab: 0,
      hammerRate: 0,
    };
    model.advance(controls, 100);
    return model.advance(controls, 10).vibration;
  }
  expect(settledAt(1)).toBeGreaterThan(Math.max(...[0.9, 0.99, 1.01, 1.1].map(settledAt)));
});

/** With no noise and no pulse, after the swing has had time to grow. */
function settled(string, controls, motion) {
  const model = drillModel(string.drill, new Map([[string.rods, string]]), () => 0, "both", motion);
  model.advance({ ...controls, pulsation: 0 }, 150);
  return model.advance({ ...controls, pulsation: 0 }, 10).vibration;
}

test.each([60, 90, 96.7, 100, 130])("at %d rpm, the steady swing is the one that integrating comes to", (rpm) => {
  const string = strings.get(2);
  const controls = running(string, { rpm, load: 200e3 });
  expect(settled(string, controls, steadyMotion)).toEqual(near(settled(string, controls), 0.02));
});

describe.each([
  ["integrated", undefined],
  ["steady", steadyMotion],
])("with a deck, %s vibration", async (_, motion) => {
  const decked = machineOf(DECKED);
  const string = await stringOf(decked, 2, cachedSurfaces());
  const controls = running(string, { rpm: 95, load: 140e3 });

  test("peaks at the depth where the mode comes down onto the speed", () => {
    const [above, on, below] = [16, 17, 18].map((depth) => settled(string, { ...controls, depth }, motion));
    expect(on).toBeGreaterThan(1.3 * Math.max(above, below));
  });

  test("is lower off bottom, even there", () => {
    const lifted = settled(string, { ...controls, depth: 17, onBottom: 0 }, motion);
    expect(lifted).toBeLessThan(0.6 * settled(string, { ...controls, depth: 12 }, motion));
  });
});

describe("with the bit pulsing the feed", () => {
  const { zones } = kindOf(rig).analyze(rig, { feed: "350 kN" }).json;
  const { fromRpm, toRpm } = zones.find(({ kind }) => kind === "parametric");
  const width = toRpm - fromRpm;

  test.each([0.25, 0.5, 0.75])(
    "vibration grows at %d of the way across the region, until the wall bounds it",
    (share) => {
      const levels = vibrations(fromRpm + share * width, 120);
      expect(levels.at(-1)).toBeGreaterThan(5 * levels[0]);
      expect(levels.at(-1)).toEqual(near(levels.at(-3), 0.3));
    },
  );

  test.each([fromRpm - 0.25 * width, toRpm + 0.25 * width])("it does not grow at %d rpm, just outside", (rpm) => {
    const levels = vibrations(rpm, 120);
    expect(levels.at(-1)).toBeLessThan(1.1 * levels[0]);
  });

  test("a swing that has grown inside the region dies outside it", () => {
    const model = drillModel(rig, strings, seededNoise(1), "rods");
    const run = (rpm, seconds) =>
      model.advance(
        { rpm, feed: 350e3, pulsation: 0.1, rods: 2, depth: 0, onBottom: 1, grab: 0, hammerRate: 0 },
        seconds,
      ).vibration;
    run(fromRpm + width / 2, 80);
    const inside = run(fromRpm + width / 2, 10);
    run(fromRpm - width, 100);
    expect(run(fromRpm - width, 10)).toBeLessThan(inside / 5);
  });
});

describe("friction that falls with speed", () => {
  const shaft = { frequency: 2, stiffness: 500, logDecrement: 0.3 };
  /** The bit's speed amplitude after a jolt. */
  function swingAt(grab) {
    const string = new TwistingString();
    const torques = Array.from({ length: 60_000 }, (_, step) =>
      string.step(0.01, shaft, 10, grab, step < 50 ? 100 : 0),
    );
    return (Math.max(...torques.slice(-1000)) * shaft.frequency) / shaft.stiffness;
  }

  test("does nothing until it beats the damping", () => expect(swingAt(0.9)).toBeLessThan(0.01));

  test("then settles at √(4M₁/3M₃), with M₁ less the damping", () => {
    expect(swingAt(1.5)).toEqual(near(13 * Math.sqrt(0.5 / 1.5), 0.02));
  });
});
