import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { kindOf } from "../../server/core/machines/kinds";
import { beamOf } from "../../server/core/physics/drill/beam";
import { bendingOf } from "../../server/core/physics/drill/bending";
import { unstableRegions } from "../../server/core/physics/drill/parametric";
import { temperatureProfile } from "../../server/core/physics/saw/temperature";
import { fromRpm } from "../../server/core/physics/si";
import { machineOf, RIG } from "../support/machines";
import { near } from "../support/near";

const reference = (path) => readFileSync(new URL(`reference/${path}`, import.meta.url), "utf8");
const frequencies = (beam, feed) =>
  bendingOf(beam, 3)
    .modesAt(feed)
    .map(({ squared }) => Math.sqrt(Math.abs(squared)));

describe("a uniform beam, pinned at both ends", () => {
  const { string } = machineOf(RIG);

  test.each([
    [0.2, [0.98, 3.98, 8.98]],
    [0.4, [0.92, 3.92, 8.92]],
    [0.6, [0.8, 3.82, 8.82]],
    [0.8, [0.6, 3.67, 8.67]],
    [1.0, [0, 3.46, 8.49]],
  ])("has the published frequency ratios at δ = %d", (delta, ratios) => {
    const beam = beamOf(string, 2);
    const [{ rigidity, massPerLength }] = beam.segments;
    const wavenumber = Math.PI / beam.length;
    const unloaded = wavenumber ** 2 * Math.sqrt(rigidity / massPerLength);
    const ours = frequencies(beam, (delta * wavenumber) ** 2 * rigidity).map((frequency) => frequency / unloaded);
    // The table has two decimals.
    expect(ours).toEqual(ratios.map((ratio) => expect.closeTo(ratio, 2)));
  });

  test.each([
    [1, [45.74, 187.79, 424.51]],
    [2, [10.14, 45.74, 104.93]],
  ])("has the published frequencies of %d 215/112 mm rods at 200 kN", (rods, published) => {
    expect(frequencies(beamOf(string, rods), 200e3)).toEqual(published.map((value) => near(value, 0.0015)));
  });
});

test.each(JSON.parse(reference("mathieu.json")))(
  "the Mathieu regions at μ = $mu and Δ = $logDecrement have their Floquet edges",
  ({ mu, logDecrement, regions }) => {
    expect(unstableRegions(mu, logDecrement)).toEqual(
      regions.map((edges) => edges?.map((edge) => near(edge, 1e-4)) ?? null),
    );
  },
);

test("the 1000/160 × 4 mm blade takes in 21.96 W/K at 1000 rpm", () => {
  const { blade } = machineOf(reference("machines/plain-saw-4mm.yaml"));
  expect(temperatureProfile(blade, fromRpm(1000)).conductance).toEqual(near(21.96, 0.001));
});

/** Every expected field has to be there, and a list may hold more. */
function like(expected) {
  if (typeof expected === "number") return near(expected, 0.001);
  if (Array.isArray(expected)) return expect.arrayContaining(expected.map(like));
  if (expected === null || typeof expected !== "object") return expected;
  return expect.objectContaining(
    Object.fromEntries(Object.entries(expected).map(([key, value]) => [key, like(value)])),
  );
}

test.each(["analyze.json", "as-built.json"].flatMap((name) => JSON.parse(reference(name))))(
  "$machine with $args agrees to 0.1 %",
  ({ machine, args, expect: expected }) => {
    const parsed = machineOf(reference(machine));
    const names = { "--rim-rise": "rimRise" };
    const flags = args.flatMap((flag, i) => (i % 2 ? [] : [[names[flag] ?? flag.slice(2), args[i + 1]]]));
    expect(kindOf(parsed).analyze(parsed, Object.fromEntries(flags)).json).toEqual(like(expected));
  },
);
