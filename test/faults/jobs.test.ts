import { expect, onTestFinished, test } from "vitest";
import { repeat } from "../../server/lib/repeat";
import { serveInside } from "../support/inner-server";
import { callerOf } from "../support/sign-in";

test("a repeated job that throws goes on, is logged once and counted, and raises a system alarm", async () => {
  const server = await serveInside();
  const alarms = async () => (await callerOf(server.url).get("/api/alarms")).filter(({ rule }) => rule === "jobs");
  let runs = 0;
  onTestFinished(
    repeat(1, () => {
      if (++runs === 1) throw new Error("out of cheese");
      return runs <= 3 ? Promise.reject(new Error("out of cheese")) : undefined;
    }),
  );
  await expect.poll(() => runs).toBeGreaterThan(3);
  await expect.poll(alarms).toMatchObject([{ clearedAt: null, message: expect.stringContaining("out of cheese") }]);
  expect(server.logged.filter((line) => line.includes('"stack":"Error: out of cheese'))).toHaveLength(1);
  expect(await (await fetch(`${server.url}/metrics`)).text()).toContain("whirlwatch_job_failures_total 3");

  await expect.poll(() => (server.skip({ seconds: 120 }), alarms())).toMatchObject([{ state: "returned" }]);
});
