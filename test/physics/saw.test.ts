import fc from "fast-check";
import { expect, test } from "vitest";
import { sawModesOf } from "../../server/core/physics/saw/modes";
import { plateOf } from "../../server/core/physics/saw/plate";
import { heatStress, spinStress } from "../../server/core/physics/saw/stress";
import { buildSawSurface, sawCriticalAt } from "../../server/core/physics/saw/surface";
import { temperatureProfile } from "../../server/core/physics/saw/temperature";
import { machineOf, SAW } from "../support/machines";
import { near } from "../support/near";

const { blade, maxSpeed } = machineOf(SAW);
const anyBlade = fc
  .tuple(fc.integer({ min: 100, max: 2500 }), fc.integer({ min: 5, max: 70 }), fc.integer({ min: 2, max: 12 }))
  .map(([mm, collarPercent, thicknessPerMille]) => ({
    ...blade,
    diameter: mm / 1e3,
    collarDiameter: (mm * collarPercent) / 1e5,
    thickness: (mm * thicknessPerMille) / 1e6,
  }));

const criticalOf = (modes, rise) =>
  Math.sqrt(Math.max(0, Math.min(...modes.map((mode) => mode.squaredCriticalSpeed(rise)))));

test("the rim is free of radial stress and the collar does not move, spinning or hot", () => {
  for (const { radial, hoop } of [spinStress(blade), heatStress(blade, temperatureProfile(blade, 100))]) {
    expect(radial.at(-1) / Math.max(...hoop.map(Math.abs))).toBeCloseTo(0, 9);
  }
  const { radial, hoop } = spinStress(blade);
  expect(hoop[0]).toEqual(near(blade.poisson * radial[0], 1e-9));
});

test("at the critical speed the backward wave stands still", () => {
  const modesAt = sawModesOf(blade);
  const critical = Math.sqrt(modesAt(0)[3].squaredCriticalSpeed(0));
  expect(Math.sqrt(modesAt(critical)[3].squaredFrequency(0))).toEqual(near(3 * critical, 1e-6));
});

test("a tap test moves its own mode onto the measured frequency, and no other", () => {
  const [plain, tapped] = [blade, { ...blade, tapTest: { 2: 300 } }].map((each) => sawModesOf(each)(0));
  expect(tapped[2].squaredFrequency(0)).toEqual(near(300 ** 2, 1e-9));
  expect(tapped[3].squaredFrequency(0)).toBe(plain[3].squaredFrequency(0));
});

test("any blade is converged to 0.1 %: more polynomials change nothing", () => {
  const property = fc.property(anyBlade, (any) => {
    const speed = criticalOf(sawModesOf(any)(0), 0) / 2;
    const [usual, fine] = [sawModesOf(any)(speed), sawModesOf(any, plateOf(any, 22))(speed)];
    const rise = Math.min(...fine.map((mode) => mode.bucklingRise())) / 2;
    expect(criticalOf(usual, rise)).toEqual(near(criticalOf(fine, rise), 1e-3));
    expect(usual.map((mode) => mode.squaredFrequency(0))).toEqual(
      fine.map((mode) => near(mode.squaredFrequency(0), 2e-3)),
    );
  });
  fc.assert(property, { numRuns: 12 });
});

test("a surface is within 0.5 % of solving afresh, up to 0.8 of the heat that buckles the blade", () => {
  const share = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100);
  const property = fc.property(
    anyBlade,
    fc.array(fc.tuple(share, share), { minLength: 4, maxLength: 4 }),
    (any, points) => {
      const modesAt = sawModesOf(any);
      const top = criticalOf(modesAt(0), 0);
      const surface = buildSawSurface({ blade: any, maxSpeed: top });
      for (const [speedShare, heatShare] of points) {
        const speed = top * (0.1 + speedShare);
        const modes = modesAt(speed);
        const rise = 0.8 * heatShare * Math.min(1000, ...modes.map((mode) => mode.bucklingRise()));
        expect(sawCriticalAt(surface, speed, rise).speed).toEqual(near(criticalOf(modes, rise), 5e-3));
      }
    },
  );
  fc.assert(property, { numRuns: 8 });
});

test("beside a wide collar the first mode has no critical speed, and a later one sets it", () => {
  const wide = { ...blade, collarDiameter: 0.8 * blade.diameter };
  const modes = sawModesOf(wide)(maxSpeed);
  expect(modes[2].squaredCriticalSpeed(10)).toBe(Infinity);
  expect(sawCriticalAt(buildSawSurface({ blade: wide, maxSpeed }), maxSpeed, 10).speed).toEqual(
    near(criticalOf(modes, 10), 1e-3),
  );
});

test("a blade that heat has buckled has a critical speed of zero, however wild the reading", () => {
  const surface = buildSawSurface({ blade, maxSpeed });
  expect([200, 1e9].map((rise) => sawCriticalAt(surface, maxSpeed, rise).speed)).toEqual([0, 0]);
  expect(sawCriticalAt(surface, 1e6, -200).speed).toEqual(expect.toSatisfy(Number.isFinite));
});
