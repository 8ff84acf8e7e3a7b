import { describe, expect, test } from "vitest";
import { defectOrders } from "../../server/core/physics/drive/bearing";
import { rollerCompliance, rollerLoads } from "../../server/core/physics/drive/rollers";
import ROLLERS from "../physics/reference/rollers.json";
import { machineOf } from "../support/machines";
import { near } from "../support/near";
import { watch } from "../support/shift";
import { BEARING_6205, MOTOR } from "../support/waveforms";

const withBearing = (keys) => MOTOR.replace("1.537 in }", `1.537 in, ${keys} }`);

describe("rollers", () => {
  test("a 6205 has its published defect frequencies", () => {
    expect(defectOrders(BEARING_6205)).toEqual({
      outerRace: near(3.585, 0.0002),
      innerRace: near(5.415, 0.0002),
      roller: near(4.713, 0.0002),
      cage: near(0.398, 0.001),
    });
  });

  test.each(ROLLERS)("$rollers rollers with $radialClearanceM m of clearance share a load", (reference) => {
    const set = { ...reference, clearance: reference.radialClearanceM, compliance: reference.complianceMPerN };
    expect(rollerLoads(set, reference.radialLoadN)).toEqual({
      loads: reference.loadsN.map((load) => near(load, 0.0002)),
      stiffness: near(reference.stiffnessNPerM, 0.0002),
    });
  });

  test("a roller's compliance follows from its length, the rings' wall and its load", () => {
    // 4 × 0.91 / (π × 210e9 × 0.02) × ln(3.393 × 210e9 × 0.008 / 150e3)
    expect(rollerCompliance(0.02, 0.008, 3000)).toEqual(near(2.909e-9, 0.001));
  });

  test("the machine shows the most loaded roller and the stiffness, from a load channel in its own unit", () => {
    const motor = watch(`id: motor
kind: generic
channels: { pull: { unit: kN } }
bearings:
  - { name: arbor, rollers: 12, rollerDiameter: 12 mm, pitchDiameter: 70 mm, clearance: 10 um, compliance: 2.61e-9 m/N, load: pull }
`);
    motor.run({ seconds: 1, pull: -10 });
    expect(motor.view().figures).toMatchObject([
      { label: "arbor: most loaded roller", value: near(3800.8, 0.0002), unit: "N", note: undefined },
      { label: "arbor: stiffness", value: near(1.0081e9, 0.0002), unit: "N/m" },
    ]);
    motor.run({ seconds: 1, pull: 0 });
    expect(motor.view().figures).toMatchObject([{ value: 0 }]);
    motor.fallSilent(20);
    expect(motor.view().figures).toEqual([]);
  });

  test("without a compliance or the sizes that give it, the figures say that they are estimated", () => {
    const [roller] = watch(withBearing("load: 900 N")).view().figures;
    expect(roller).toMatchObject({ value: near(400, 0.02), note: "estimated" });
  });
});

describe("gear ratios", () => {
  test.each([
    ["3.5", 3.5],
    ["[{ spur: { driver: 17, driven: 68 } }]", 4],
    ["[{ planetary: { sun: 18, ring: 72 } }, { ratio: 2 }]", 10],
    [
      "[{ spur: { driver: 20, driven: 50 } }, { closedPlanetary: [{ sun: 20, ring: 80 }, { sun: 24, ring: 72 }, { sun: 28, ring: 70 }] }]",
      2.5 * (1 + 2.5 * (3 + 1) * (4 + 1)),
    ],
  ])("%s is %d", (written, ratio) => {
    expect(machineOf(withBearing(`ratio: ${written}`)).bearings[0].ratio).toBeCloseTo(ratio, 9);
  });
});

test.each([
  [withBearing("ratio: 0"), "bearings[0].ratio: must be between"],
  [withBearing("ratio: fast"), "bearings[0].ratio: must be a number, or a list of stages"],
  [withBearing("ratio: [{ spur: { driver: 17.5, driven: 68 } }]"), "ratio[0].spur.driver: must be a whole number"],
  [withBearing("ratio: [{ planetary: { sun: 72, ring: 18 } }]"), "ring: must have more teeth than the sun"],
  [withBearing("ratio: [{ planetery: { sun: 18, ring: 72 } }]"), "planetery: unknown key; did you mean planetary"],
  [withBearing("load: fead"), "machine.yaml:4: bearings[0].load: there is no channel fead; did you mean feed"],
  [withBearing("load: torque"), "not a unit of force"],
  [withBearing("load: 10000"), "must name a channel, or be a force such as 10 kN"],
  [MOTOR.replace("rollers: 9", "rollers: 18"), "pitchDiameter: is too small for 18 rollers"],
  [MOTOR + MOTOR.slice(MOTOR.indexOf("  - ")), "bearings[1].name: is the name of another bearing"],
  [`${MOTOR}vibration: { power: 75 kW }`, "vibration.support: is missing"],
  [`${MOTOR}vibration: { power: 5 kW, support: rigid }`, "vibration.power: must be between 15 kW"],
  [`${MOTOR}vibration: { power: 75 kW, high: 3 mm/s }`, "or else limits of your own"],
  [`${MOTOR}vibration: { medium: 5 mm/s, high: 3 mm/s }`, "vibration.high: must be above medium"],
  [`${MOTOR}vibration: { medium: 5 }`, "needs a unit"],
  [`${MOTOR}waveforms: { storage: 100 }`, "waveforms.storage: must be a size"],
])("a wrong file is refused with its cause: %#", (text, cause) => {
  expect(() => machineOf(text)).toThrow(cause);
});
