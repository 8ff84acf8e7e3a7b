import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { beamOf } from "../../server/core/physics/drill/beam";
import { bendingOf } from "../../server/core/physics/drill/bending";
import { excitationDepth } from "../../server/core/physics/drill/parametric";
import { secondMoment } from "../../server/core/physics/drill/string";
import { buildDrillSurface, frequencyOf, modesAt } from "../../server/core/physics/drill/surface";
import { torsionalFrequency } from "../../server/core/physics/drill/torsion";
import { machineOf, RIG } from "../support/machines";
import { near } from "../support/near";

const frequenciesAt = (surface, feed) => modesAt(surface, feed).map(frequencyOf);
const plain = machineOf(RIG).string;
const between = (low, high) => fc.integer({ min: 0, max: 1000 }).map((step) => low * (high / low) ** (step / 1000));
const section = fc
  .tuple(between(0.5, 12), between(0.03, 0.35), between(0.1, 0.9))
  .map(([length, outerDiameter, bore]) => ({ length, outerDiameter, innerDiameter: bore * outerDiameter }));
const fixing = fc.constantFrom("pinned", "clamped");
const anyBeam = fc
  .record({
    rod: section,
    bottom: fc.array(section, { maxLength: 2 }),
    guides: fc.array(between(0.1, 40), { maxLength: 2 }),
    head: fixing,
    bit: fixing,
    selfWeight: fc.boolean(),
    inclination: between(0.01, Math.PI),
    feedMeasuredAt: fc.constantFrom("head", "bit"),
    rods: fc.integer({ min: 1, max: 12 }),
  })
  .map((string) => beamOf({ ...plain, ...string }, string.rods));

const eulerLoad = ({ length, segments }) =>
  (Math.PI / length) ** 2 * Math.min(...segments.map(({ rigidity }) => rigidity));

describe("bending", () => {
  test("follows the closed form for any uniform pinned string, pushed or held back", () => {
    const property = fc.property(section, fc.integer({ min: 1, max: 2000 }), between(0.1, 4), (rod, rods, load) => {
      const beam = beamOf({ ...plain, rod }, rods);
      const [{ rigidity, massPerLength }] = beam.segments;
      const share = 0.9 - load;
      const { bucklingFeed, modesAt } = bendingOf(beam, 3);
      const squared = (n) => (((n * Math.PI) / beam.length) ** 4 * rigidity * (1 - share / n ** 2)) / massPerLength;
      expect(bucklingFeed).toEqual(near(eulerLoad(beam), 1e-4));
      expect(modesAt(share * eulerLoad(beam))).toMatchObject(
        [1, 2, 3].map((n) => ({ squared: near(squared(n), 1e-3) })),
      );
    });
    fc.assert(property, { numRuns: 40 });
  });

  test.each([
    ["clamped", "pinned", 2.0457],
    ["clamped", "clamped", 4],
  ])("a %s head and a %s bit carry %d Euler loads", (head, bit, loads) => {
    const beam = beamOf({ ...plain, head, bit }, 2);
    expect(bendingOf(beam, 1).bucklingFeed).toEqual(near(loads * eulerLoad(beam), 1e-3));
  });

  test("a pinned column buckles under its own weight when qL³ = 18.57 EI", () => {
    const [{ rigidity, weightPerLength }] = beamOf({ ...plain, selfWeight: true }, 1).segments;
    const rod = { ...plain.rod, length: Math.cbrt((18.5687 * rigidity) / weightPerLength) };
    const beam = beamOf({ ...plain, rod, selfWeight: true }, 1);
    expect(bendingOf(beam, 1).bucklingFeed / eulerLoad(beam)).toBeCloseTo(0, 3);
  });

  test("is converged to 0.1 % on any string: a far finer mesh changes nothing", () => {
    const property = fc.property(anyBeam, (beam) => {
      const [usual, fine] = [bendingOf(beam, 4), bendingOf(beam, 12)];
      const scale = Math.max(Math.abs(fine.bucklingFeed), eulerLoad(beam));
      expect((usual.bucklingFeed - fine.bucklingFeed) / scale).toEqual(
        expect.toSatisfy((share) => Math.abs(share) < 1e-3),
      );
      const feed = fine.bucklingFeed - scale / 2;
      const converged = fine.modesAt(feed).slice(0, 4);
      expect(usual.modesAt(feed)).toMatchObject(converged.map(({ squared }) => ({ squared: near(squared, 2e-3) })));
    });
    fc.assert(property, { numRuns: 25 });
  });

  test("a surface is within 0.1 % of solving afresh", () => {
    const property = fc.property(anyBeam, between(0.02, 0.9), (beam, share) => {
      const { bucklingFeed, modesAt } = bendingOf(beam, 4);
      const maxFeed = 2 * Math.max(Math.abs(bucklingFeed), eulerLoad(beam));
      const feed = bucklingFeed - (share * maxFeed) / 2;
      const solved = modesAt(feed).map(({ squared }) => near(Math.sqrt(squared), 1e-3));
      expect(frequenciesAt(buildDrillSurface({ beam, maxFeed, reach: 0 }), feed).slice(0, 4)).toEqual(solved);
    });
    fc.assert(property, { numRuns: 12 });
  });

  test("a bowed string has no first frequency, and keeps its others", () => {
    const surface = buildDrillSurface({ beam: beamOf(plain, 4), maxFeed: 400e3, reach: 20 });
    expect(frequenciesAt(surface, 200e3).slice(0, 2)).toEqual([null, near(10.13, 1e-3)]);
    expect(frequenciesAt(surface, surface.bucklingFeed)[0]).toBeNull();
  });

  test("μ is Fa / 2(F₁ − F₀) for a uniform beam, and stops at a half", () => {
    const { bucklingFeed, modesAt } = bendingOf(beamOf(plain, 2), 1);
    const [mode] = modesAt(200e3);
    expect(excitationDepth(mode, 20e3)).toEqual(near(20e3 / (2 * (bucklingFeed - 200e3)), 1e-4));
    expect(excitationDepth(mode, 900e3)).toBe(0.5);
  });
});

describe("torsion", () => {
  const shearModulus = plain.youngsModulus / 2.6;

  test("a bare string on a stiff drive is a quarter wave", () => {
    expect(torsionalFrequency(plain, 3)).toEqual(near((Math.PI / 48) * Math.sqrt(shearModulus / 7800), 1e-9));
  });

  test("heavy ends give the two-mass frequency", () => {
    const [bitInertia, driveInertia] = [5e4, 2e5];
    const stiffness = (shearModulus * 2 * secondMoment(plain.rod)) / 16;
    const twoMass = Math.sqrt((stiffness * (bitInertia + driveInertia)) / (bitInertia * driveInertia));
    expect(torsionalFrequency({ ...plain, bitInertia, driveInertia }, 2)).toEqual(near(twoMass, 1e-3));
  });

  test("a stepped string meets tan(kL₁)·tan(kL₂) = Ip₁/Ip₂ at its first root", () => {
    fc.assert(
      fc.property(section, section, (rod, collar) => {
        const k = torsionalFrequency({ ...plain, rod, bottom: [collar] }, 1) / Math.sqrt(shearModulus / 7800);
        expect(k * Math.max(rod.length, collar.length)).toBeLessThan(Math.PI / 2);
        expect(Math.tan(k * rod.length) * Math.tan(k * collar.length)).toEqual(
          near(secondMoment(rod) / secondMoment(collar), 1e-4),
        );
      }),
    );
  });
});
