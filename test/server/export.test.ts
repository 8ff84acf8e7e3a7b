import { join } from "node:path";
import { expect, test } from "vitest";
import { RIG } from "../support/machines";
import { whirlwatch } from "../support/processes";
import { scratchFolder } from "../support/scratch";
import { gateway, serve } from "../support/server";

const CHANNELS = `channels:\n  oil: { unit: "bar;=1+1", label: "=cmd()" }\n  flow: { unit: L/min }\n`;

test("the history exports as CSV that has no formula, and that check reads back to the same values and alarms", async () => {
  const server = await serve({ machines: scratchFolder({ "rig.yaml": RIG + CHANNELS }) });
  const start = (Date.now() - 60_000) * 1000 + 123;
  const sent = Array.from({ length: 30_000 }, (_, index) => ({
    time: start + 1000 * index,
    speed: 88 + index / 30_000,
    feed: 200e3,
    ...(index % 1000 === 0 && { torque: -0.1 * index, oil: -2, flow: 1e-7 }),
  }));
  await (
    await gateway(server.broker)
  )("rig", sent);
  await expect.poll(async () => (await server.stored("rig", "speed")).count).toBe(sent.length);

  const exported = (query = "") => fetch(`${server.url}/api/machines/rig/export.csv${query}`);
  const answer = await exported();
  expect(answer.headers.get("transfer-encoding")).toBe("chunked");
  const bytes = Buffer.from(await answer.arrayBuffer());
  const [heading, ...lines] = bytes.toString().trimEnd().split("\r\n");
  expect(heading).toBe("\ufefftime,speed (rpm),feed (N),torque (N·m),oil,flow (L/min)");
  expect(lines[1]).toMatch(/^[\dT:-]+\.\d{3}123Z,88\.0000333+\d*,200000,,,$/);

  const file = join(scratchFolder({ "export.csv": bytes }), "export.csv");
  const { stdout } = await whirlwatch("check", file, "--machine", join(server.machines, "rig.yaml"), "--json");
  const checked = JSON.parse(stdout);
  expect(checked).toMatchObject({
    rows: sent.length,
    rejected: 0,
    channels: {
      speed: { max: sent.at(-1).speed },
      torque: { count: 30, min: -2900 },
      oil: { min: -2 },
      flow: { max: 1e-7 },
    },
  });
  const ids = (alarms) => alarms.filter(({ rule }) => rule === "critical-speed").map(({ id }) => id);
  expect(ids(checked.alarms)).toHaveLength(1);
  expect(ids(checked.alarms)).toEqual(ids(await server.get("/api/alarms")));

  expect((await (await exported("?channels=torque")).text()).trimEnd().split("\r\n")).toHaveLength(31);
  expect(await (await exported("?channels=torqe")).json()).toEqual({ error: expect.stringContaining("torque") });
});
