import { expect, test } from "vitest";
import { joined } from "../../server/core/machines/joined-watch";
import { NO_LIMITS } from "../../server/core/machines/kind";

function watchNamed(name, more = {}) {
  return {
    needs: () => ["speed", name],
    assess: () => ({
      findings: [{ rule: name, condition: null }],
      computed: () => ({ [name]: 1 }),
      limitsView: () => ({ ...NO_LIMITS.limitsView(), notices: [name], author: name }),
    }),
    ...more,
  };
}

test("joined watches need, find, compute and show what each of them does", () => {
  const watch = joined(watchNamed("own"), [watchNamed("other")]);
  const { findings, computed, limitsView } = watch.assess();

  expect(watch.needs()).toEqual(["speed", "own", "other"]);
  expect(findings.map(({ rule }) => rule)).toEqual(["own", "other"]);
  expect(computed()).toEqual({ own: 1, other: 1 });
  expect(limitsView()).toMatchObject({ notices: ["own", "other"], author: "own" });
});

test("judging waits only while one of the watches is preparing", async () => {
  let isReady = false;
  const slow = watchNamed("slow", { prepare: () => Promise.resolve().then(() => (isReady = true)) });

  expect(joined(watchNamed("own"), [watchNamed("other")]).prepare()).toBeUndefined();
  await joined(watchNamed("own"), [slow]).prepare();
  expect(isReady).toBe(true);
});
