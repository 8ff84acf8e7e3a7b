import { expect, onTestFinished, test, vi } from "vitest";
import { LoadedString } from "../../server/core/machines/drill/loaded-string";
import { repeat } from "../../server/lib/repeat";
import { serveInside } from "../support/inner-server";
import { RIG } from "../support/machines";
import { scratchFolder } from "../support/scratch";
import { gateway, rows } from "../support/server";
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

test("rows on which a rule throws are stored and counted, the other rules alarm, and so does the system", async () => {
  const broken = vi.spyOn(LoadedString.prototype, "isHammerSlow").mockImplementation(() => {
    throw new Error("out of cheese");
  });
  onTestFinished(() => broken.mockRestore());
  const server = await serveInside({ machines: scratchFolder({ "rig.yaml": RIG }) });
  const { get } = callerOf(server.url);
  const began = Date.now() - 5000;
  await (
    await gateway(server.brokerUrl)
  )("rig", rows(began, 5, { speed: 97, feed: 200e3, rods: 2 }));

  const standing = async () => (await get("/api/alarms")).map(({ machine, rule }) => `${machine} ${rule}`);
  await expect
    .poll(standing)
    .toEqual(expect.arrayContaining(["rig critical-speed", "rig not-judged", "_system rules"]));
  const [from, to] = [began - 1000, began + 6000].map((time) => new Date(time).toISOString());
  await expect
    .poll(() => get(`/api/machines/rig/series?channel=speed&from=${from}&to=${to}&points=1`))
    .toMatchObject({ points: [{ count: 10 }] });
  expect(await (await fetch(`${server.url}/metrics`)).text()).toMatch(/whirlwatch_rule_failures_total [1-9]/);
});
