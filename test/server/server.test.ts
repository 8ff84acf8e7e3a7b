import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { io } from "socket.io-client";
import { expect, onTestFinished, test } from "vitest";
import { RIG } from "../support/machines";
import { near } from "../support/near";
import { gateway, rows, serve } from "../support/server";

const CRITICAL = { speed: 97, feed: 200e3 };

test("a sample moves the machine, is stored with its limit, and raises an alarm over socket.io", async () => {
  const server = await serve();
  const socket = io(server.url);
  onTestFinished(() => socket.close());
  const [snapshot] = await once(socket, "snapshot");
  expect(snapshot.machines.map(({ id, state }) => `${id} ${state}`)).toEqual(["pump no-data", "rig no-data"]);
  const pushed = [];
  socket.on("alarm", (alarm) => pushed.push(alarm));

  const from = Date.now() - 5000;
  await (
    await gateway(server.broker)
  )("rig", rows(from, 5, CRITICAL));
  const alarm = {
    machine: "rig",
    rule: "critical-speed",
    priority: "high",
    raisedAt: new Date(from + 2000).toISOString(),
    clearedAt: null,
  };
  await expect.poll(() => pushed).toContainEqual(expect.objectContaining(alarm));
  expect(await server.get("/api/machines/rig")).toMatchObject({
    criticalRpm: near(96.73, 1e-3),
    channels: { speed: { value: 97 } },
  });
  expect(await server.get("/api/alarms?machine=rig")).toContainEqual(expect.objectContaining(alarm));
  await expect
    .poll(() => server.stored("rig", "feed"))
    .toMatchObject({ count: 10, min: 200e3, max: 200e3, mean: 200e3 });
  await expect.poll(() => server.stored("rig", "criticalSpeed1")).toMatchObject({ count: 10, mean: near(96.73, 1e-3) });
});

test("an acknowledged alarm, the machines and the history survive a kill, and the alarm then clears as usual", async () => {
  const before = await serve();
  const from = Date.now() - 60_000;
  await (
    await gateway(before.broker)
  )("rig", rows(from, 5, CRITICAL));
  await expect.poll(() => before.stored("rig", "speed")).toMatchObject({ count: 10 });
  const [{ id }] = await before.alarms("critical-speed");
  const answer = await fetch(`${before.url}/api/alarms/${id}/acknowledge`, { method: "POST" });
  expect(await answer.json()).toMatchObject({ id, state: "acknowledged" });
  await before.stop("SIGKILL");

  const after = await serve({ data: before.data, machines: null });
  expect(await after.alarms("critical-speed")).toMatchObject([{ id, state: "acknowledged", clearedAt: null }]);
  await (
    await gateway(after.broker)
  )("rig", [...rows(from + 5000, 5, CRITICAL), ...rows(from + 10_000, 10, { speed: 50, feed: 200e3 })]);
  await expect.poll(() => after.alarms("critical-speed")).toMatchObject([{ id, state: "cleared" }]);
  await expect.poll(() => after.stored("rig", "speed")).toMatchObject({ count: 40 });
});

test("SIGTERM stores a burst that the broker has just acknowledged", async () => {
  const before = await serve();
  const publish = await gateway(before.broker);
  await Promise.all(rows(Date.now() - 3e6, 1500, CRITICAL).map((row) => publish("rig", row)));
  expect(await before.stop()).toBe(0);
  const after = await serve(before);
  await expect.poll(() => after.stored("rig", "speed")).toMatchObject({ count: 3000 });
});

test("a rod count that was sent once outlasts a restart", async () => {
  const before = await serve();
  await (
    await gateway(before.broker)
  )("rig/rods", "3");
  await before.stop();
  const { figures } = await (await serve(before)).get("/api/machines/rig");
  expect(figures[0]).toMatchObject({ name: "rods", value: 3 });
});

test("an edit to a machine file takes effect, a bad one is reported, and a removed machine is retired", async () => {
  const server = await serve();
  const path = join(server.machines, "rig.yaml");
  await (
    await gateway(server.broker)
  )("rig", rows(Date.now() - 5000, 5, CRITICAL));

  writeFileSync(path, RIG.replace("rods: 2", "rods: 3"));
  await expect.poll(() => server.get("/api/machines/rig")).toMatchObject({ criticalRpm: near(31.73, 1e-3) });

  writeFileSync(path, RIG.replace("8 m", "8"));
  await expect
    .poll(() => server.get("/api/status"))
    .toMatchObject({ problems: [expect.stringContaining("rig.yaml:7")] });
  expect(await server.get("/api/machines/rig")).toMatchObject({ criticalRpm: near(31.73, 1e-3) });

  rmSync(path);
  await expect.poll(() => server.get("/api/machines")).toMatchObject([{ id: "pump" }]);
  expect(await server.alarms("critical-speed")).toMatchObject([{ state: "cleared" }]);
});

test("the API describes itself, and names what is wrong with a request", async () => {
  const { url, get: json } = await serve();
  const series = "/api/machines/rig/series?channel=";
  const answers = {
    "/healthz": [200, "true"],
    "/readyz": [200, "true"],
    "/metrics": [200, "whirlwatch_broker_connected 1"],
    "/api/machines/nobody": [404, "no machine has the id nobody"],
    "/api/nothing": [404, "no route"],
    "/api/alarms?limit=0": [400, "limit"],
    [`${series}sped`]: [400, "did you mean speed?"],
    [`${series}speed&points=10001`]: [400, "points: must be a whole number from 1 to 10000"],
    [`${series}speed&from=yesterday`]: [400, "from: must be a time"],
    [`${series}speed&from=2026-01-02&to=2026-01-01`]: [400, "must be before"],
    [`${series}speed&from=2026-01-01T02:00:00+02:00&to=2026-01-02`]: [200, '{"unit":"rpm","points":[]}'],
  };
  for (const [path, [status, text]] of Object.entries(answers)) {
    const answer = await fetch(url + path);
    expect([path, answer.status, await answer.text()]).toEqual([path, status, expect.stringContaining(text)]);
  }
  expect((await fetch(`${url}/api/alarms/none/acknowledge`, { method: "POST" })).status).toBe(404);

  const { paths, components } = await json("/api/openapi.json");
  expect(Object.keys(paths)).toEqual(
    expect.arrayContaining(["/api/machines/{id}/series", "/api/alarms/{id}/acknowledge"]),
  );
  expect(components.schemas.Alarm.required).toContain("peakPriority");
});

test("a page from another site is refused, over HTTP and socket.io", async () => {
  const { url } = await serve({ machines: null });
  const statusWith = async (path, headers) =>
    (await once(get(url + path, { headers }), "response"))[0].resume().statusCode;
  for (const path of ["/api/machines", "/socket.io/?EIO=4&transport=polling"]) {
    const headers = [
      { origin: url },
      { origin: "http://other.example" },
      { origin: "null" },
      { host: "other.example" },
    ];
    expect(await Promise.all(headers.map((each) => statusWith(path, each)))).toEqual([200, 403, 403, 403]);
  }
});
