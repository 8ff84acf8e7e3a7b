import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { analyseWindow } from "../../server/core/machines/vibration/analysis";
import { defectChannel } from "../../server/core/machines/vibration/channels";
import { defectOrders, PARTS } from "../../server/core/physics/drive/bearing";
import { BEARING_6205, housing } from "../support/waveforms";

const ALARM_DEPTH = 40;

/** The parts of each bearing whose lines are deep enough for an alarm. */
function blamed(axes, { rpm, rate = 12_000, bearings = [BEARING_6205] }) {
  const { features } = analyseWindow({
    seconds: [{ time: 0, rate, axes }],
    rpm,
    bearings: bearings.map((bearing) => ({ shaft: ((bearing.ratio ?? 1) * rpm) / 60, orders: defectOrders(bearing) })),
    wantsSpectra: false,
  });
  return bearings.map((_, index) => PARTS.filter((part) => features[defectChannel(index, part)] > ALARM_DEPTH));
}

const within = (min, max) => fc.noBias(fc.integer({ min: 0, max: 1000 })).map((n) => min + ((max - min) * n) / 1000);
const anyBearing = fc
  .record({ rollers: fc.integer({ min: 7, max: 18 }), fill: within(0.5, 0.85), contactAngle: within(0, 0.6) })
  .map(({ fill, ...rest }) => ({ ...rest, pitchDiameter: 1, rollerDiameter: fill * Math.sin(Math.PI / rest.rollers) }));
const anyMachine = { bearing: anyBearing, rpm: within(900, 3000), resonance: within(1500, 6000), seed: fc.nat() };
const RATE = 16_384;
const secondsAt = (rpm) => (rpm < 1500 ? 4 : 2);

describe("simulated bearings of any geometry, at any speed", () => {
  test.each(PARTS)("a defect of the %s is named through slip and noise, and no other part is", (part) => {
    const cases = fc.record({ ...anyMachine, slip: within(-0.018, 0.018), noise: within(0.1, 1) });
    const property = fc.property(cases, ({ bearing, rpm, resonance, seed, slip, noise }) => {
      // A knock has to ring several times before the next, or there is no envelope to speak of.
      const rung = Math.max(resonance, (8 * defectOrders(bearing)[part] * rpm) / 60);
      const sensor = housing({ rate: RATE, bearing, resonance: rung, noise }, seed);
      const values = sensor(secondsAt(rpm), { rpm, defect: { part, amplitude: 10, slip } });
      const [named] = blamed([values], { rpm, rate: RATE, bearings: [bearing] });

      // A line that falls on a multiple of the shaft cannot be told from the shaft's own.
      const order = defectOrders(bearing)[part] * (1 - slip);
      const mayHide = Math.abs(order / Math.round(order) - 1) < 0.008;
      expect(named).toEqual(mayHide && named.length === 0 ? [] : [part]);
    });
    fc.assert(property, { numRuns: 12 });
  });

  test("strong shaft harmonics raise nothing, even with the speed given 2 % wrong", () => {
    const cases = fc.record({ ...anyMachine, error: within(-0.02, 0.02), step: fc.constantFrom(1, 1 / 2) });
    const property = fc.property(cases, ({ bearing, rpm, seed, error, step }) => {
      const tones = Array.from({ length: 30 }, (_, index) => [step * (index + 50), 3]);
      const values = housing({ rate: RATE, tones: [[1, 5], ...tones] }, seed)(secondsAt(rpm), { rpm });
      expect(blamed([values], { rpm: rpm * (1 + error), rate: RATE, bearings: [bearing] })).toEqual([[]]);
    });
    fc.assert(property, { numRuns: 12 });
  });
});

describe("what is no defect of a 6205", () => {
  /** Knocks at an order of their own, made with a bearing whose outer race has it. */
  const knocksAt = (order) => {
    const bearing = { rollers: 4 * order, rollerDiameter: 0.5, pitchDiameter: 1, contactAngle: 0 };
    return housing({ bearing })(2, { rpm: 1800, defect: { part: "outerRace", amplitude: 10 } });
  };

  test.each([
    ["a rub once a turn", 1],
    ["looseness at half the speed", 0.5],
    ["knocks at 1.8×, whose overtones fall on both races", 1.8],
    ["four blades", 4],
  ])("%s", (_, order) => {
    expect(blamed([knocksAt(order)], { rpm: 1800 })).toEqual([[]]);
  });

  test("two tones that beat at the outer race's rate", () => {
    const tones = [100, 103.585].map((order) => [order, 5]);
    expect(blamed([housing({ tones })(2, { rpm: 1800 })], { rpm: 1800 })).toEqual([[]]);
  });

  test("one blow of a hammer", () => {
    const values = housing()(2, { rpm: 1800 }).fill(300, 9000, 9003);
    expect(blamed([values], { rpm: 1800 })).toEqual([[]]);
  });
});

describe("harder cases", () => {
  const defective = (part, changes, seed) => housing(changes, seed)(2, { rpm: 1800, defect: { part, amplitude: 10 } });

  test("a defect is found beside a gear mesh that is far louder, and on whichever axis has it", () => {
    const loud = defective("innerRace", { tones: [23, 46].map((order) => [order, 40]) });
    expect(blamed([housing()(2, { rpm: 1800 }), loud], { rpm: 1800 })).toEqual([["innerRace"]]);
  });

  test("defects of both races are both named", () => {
    const inner = defective("innerRace", { resonance: 4800 }, 2);
    const both = defective("outerRace", { resonance: 2000 }).map((value, index) => value + inner[index]);
    expect(blamed([both], { rpm: 1800 })).toEqual([["outerRace", "innerRace"]]);
  });

  test("of two bearings on either side of a gearbox, the one with the defect is named", () => {
    const bearings = [BEARING_6205, { ...BEARING_6205, ratio: 2.3 }];
    expect(blamed([defective("innerRace")], { rpm: 1800 / 2.3, bearings })).toEqual([[], ["innerRace"]]);
  });
});
