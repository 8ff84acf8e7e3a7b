import fc from "fast-check";
import { expect, test } from "vitest";
import { unstableRegions } from "../../server/core/physics/drill/parametric";
import { buildRegionTable, regionAt } from "../../server/core/physics/drill/regions";
import { near } from "../support/near";
import { launch } from "../support/processes";

test("the manual's validation table is what the code gives today", async () => {
  const { exited, output } = launch(process.execPath, ["--import", "tsx", "scripts/validate.js", "--check"]);
  expect([await exited, output.stderr]).toEqual([0, ""]);
});

test("the table of Mathieu edges is within 0.05 % of solving afresh", () => {
  const mu = fc.integer({ min: 0, max: 500 }).map((thousandths) => thousandths / 1000);
  const tables = [0.005, 0.03, 0.3].map((logDecrement) => ({
    logDecrement,
    table: buildRegionTable({ logDecrement }),
  }));
  fc.assert(
    fc.property(fc.constantFrom(...tables), mu, ({ logDecrement, table }, depth) => {
      const tabled = [1, 2, 3].map((region) => regionAt(table, region, depth));
      expect(tabled).toEqual(
        unstableRegions(depth, logDecrement).map((edges) => edges?.map((edge) => near(edge, 5e-4)) ?? null),
      );
    }),
    { numRuns: 100 },
  );
});
