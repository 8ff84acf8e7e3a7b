import { describe, expect, test } from "vitest";
import { derive } from "../../server/core/machines/formulas/derive";
import { formulasOf } from "../../server/core/machines/formulas/formulas";
import { readMachineFile } from "../../server/inputs/machine-files/file";
import { whirlwatch } from "../support/processes";

async function example(name) {
  const path = `examples/checks/${name}.yaml`;
  const { machine } = await readMachineFile(path);
  const { stdout } = await whirlwatch("check", `examples/checks/simulated-${name}.csv`, "--machine", path, "--json");
  const second = (time) => Date.parse(time) / 1000;
  return {
    derived: (sent) => derive(formulasOf(machine), sent, () => undefined),
    alarms: JSON.parse(stdout)
      .alarms.reverse()
      .map(({ rule, peakPriority, raisedAt, clearedAt }) => [rule, peakPriority, second(raisedAt), second(clearedAt)]),
  };
}

const about = (seconds) => expect.closeTo(seconds, -1);

describe("the example", () => {
  test("polymer bearing passes its p·v limit, and then its liner's temperature", async () => {
    const { derived, alarms } = await example("polymer-bearing");
    // 60 kN on 60 × 50 mm, at 1500 rpm.
    expect(derived({ load: 60, speed: 1500 })).toEqual({
      pressure: expect.closeTo(20),
      slidingSpeed: expect.closeTo(1.5 * Math.PI),
      pv: expect.closeTo(30 * Math.PI),
    });
    expect(alarms).toEqual([
      ["pv-limit", "high", about(52), about(110)],
      ["liner-heat", "medium", about(85), about(140)],
    ]);
  });

  test("shearer meets a hard inclusion, and later cuts too thick a chip", async () => {
    const { derived, alarms } = await example("shearer");
    expect(derived({ armPressure: 19.777 }).armForce).toBeCloseTo(242.7, 1);
    expect(derived({ haulageSpeed: 6, speed: 35 }).chipRatio).toBeCloseTo((100 * 6) / (Math.PI * 1.8 * 35));
    expect(alarms).toEqual([
      ["arm-load", "high", about(54), about(79)],
      ["chip-thickness", "medium", about(115), about(142)],
    ]);
  });

  test("roof support loses the roof only in the advance on its second stage", async () => {
    const { derived, alarms } = await example("roof-support");
    const forceAt = (extension) => derived({ legPressure: 10, extension }).supportForce;
    expect(forceAt(600)).toBeCloseTo(200 * Math.PI);
    expect(forceAt(600) / forceAt(800)).toBeCloseTo(2.1);
    expect(alarms).toEqual([["roof-contact", "high", about(122), about(140)]]);
  });

  test("lathe deflects too far in the deep cut, and not in the light one", async () => {
    const { derived, alarms } = await example("lathe");
    const cut = { toolFeed: 0.2, cutDepth: 2, diameter: 50, speed: 100 / (Math.PI * 0.05), radialForce: 147 };
    const ky = 1.25 * 2 ** 0.15;
    expect(derived(cut)).toMatchObject({ stiffness: expect.closeTo(1470 / ky), deflection: expect.closeTo(100 * ky) });
    expect(alarms).toEqual([["deflection", "high", about(92), about(145)]]);
  });
});
