import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { RIG } from "../support/machines";
import { whirlwatch } from "../support/processes";
import { scratchFile, scratchFolder } from "../support/scratch";
import { serve } from "../support/server";

test("simulate --out writes a recording that says what it is, and check finds its fault", async () => {
  const [machine, out] = [scratchFile("rig.yaml", RIG), join(scratchFolder(), "out.csv")];
  expect(await whirlwatch("simulate", machine, "--scenario", "slow-hammer", "--out", out)).toMatchObject({ status: 0 });
  expect(readFileSync(out, "utf8")).toMatch(/^Simulated data: rig in the scenario slow-hammer with seed 1\n/);
  const { stdout } = await whirlwatch("check", out, "--machine", machine, "--json");
  expect(JSON.parse(stdout).alarms).toMatchObject([{ rule: "hammer" }]);
});

test("simulate --broker raises the scenario's alarm on a server", async () => {
  const server = await serve();
  const flags = ["--scenario", "parametric", "--broker", server.broker, "--pace", "200"];
  expect(await whirlwatch("simulate", join(server.machines, "rig.yaml"), ...flags)).toMatchObject({ status: 0 });
  await expect.poll(() => server.alarms("parametric")).toMatchObject([{ peakPriority: "high" }]);
});

test("analyze --svg writes the map to a file, or to stdout", async () => {
  const [machine, out] = [scratchFile("rig.yaml", RIG), join(scratchFolder(), "map.svg")];
  expect((await whirlwatch("analyze", machine, "--rods", "3", "--svg", out)).stdout).toContain("Bending modes");
  expect(readFileSync(out, "utf8")).toContain("On 3 rods");
  expect((await whirlwatch("analyze", machine, "--rods", "3", "--svg")).stdout).toBe(readFileSync(out, "utf8"));
});
