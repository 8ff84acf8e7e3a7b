import { expect } from "vitest";

/** Matches a number to within a share of itself. */
export function near(expected, share) {
  return expect.toSatisfy(
    (actual) => typeof actual === "number" && Math.abs(actual - expected) <= share * Math.abs(expected),
    `${expected} ± ${100 * share} %`,
  );
}
