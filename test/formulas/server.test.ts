import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/scratch";
import { gateway, rows, serve } from "../support/server";

test("a check alarms over MQTT, its channel and limit are in the history, and a replay of that alarms alike", async () => {
  const shearer = `${readFileSync("examples/checks/shearer.yaml", "utf8")}alarms: { staleAfter: 10 min }\n`;
  const server = await serve({ machines: scratchFolder({ "shearer.yaml": shearer }) });
  const publish = await gateway(server.broker);
  const start = Date.now() - 20_000;
  await publish("shearer", rows(start, 10, { speed: 35, haulageSpeed: 6, armPressure: 25, armForce: 1 }));

  await expect
    .poll(() => server.stored("shearer", "armForce"))
    .toMatchObject({ count: 20, min: expect.closeTo(306.8, 1) });
  await expect.poll(() => server.stored("shearer", "armForce.arm-load.above.medium")).toMatchObject({ min: 242.7 });
  expect(JSON.stringify(await server.get("/api/status"))).toContain("is given by a formula, and cannot be sent");
  await expect.poll(() => server.alarms("arm-load")).toMatchObject([{ priority: "medium" }]);
  await expect.poll(() => server.stored("shearer", "armPressure")).toMatchObject({ count: 20 });

  const [from, to] = [start, start + 10_000].map((time) => new Date(time).toISOString());
  const started = await fetch(`${server.url}/api/replays`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ machine: "shearer", source: { history: "shearer", from, to } }),
  });
  const replay = `/api/replays/${(await started.json()).id}`;
  const [{ id, message }] = await server.alarms("arm-load");
  await expect.poll(() => server.get(`${replay}/alarms`)).toMatchObject([{ id, message }]);
  const series = await server.get(`${replay}/machines/shearer/series?channel=armForce&from=${from}&to=${to}&points=1`);
  expect(series).toMatchObject({ unit: "kN", points: [{ count: 20 }] });
});
