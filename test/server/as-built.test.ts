import { expect, test } from "vitest";
import { DECKED, SPLINED } from "../support/machines";
import { scratchFolder } from "../support/scratch";
import { gateway, rows, serve } from "../support/server";

const machines = () => scratchFolder({ "rig.yaml": DECKED, "saw.yaml": SPLINED });
const DRILLING = { speed: 50, feed: 140e3, depth: 17, rods: 2, onBottom: true, vibration: 2 };

test("the usual vibration and an alarm's evidence outlast a restart, and a replay starts from them", async () => {
  const first = await serve({ machines: machines() });
  const start = Date.now() - 700_000;
  const publish = await gateway(first.broker);
  await publish("rig", rows(start, 620, DRILLING));
  await publish("rig", rows(start + 620_000, 20, { ...DRILLING, speed: 95, vibration: 6 }));
  const confirmed = [{ priority: "high", evidence: "confirmed" }];
  await expect.poll(() => first.alarms("critical-speed")).toMatchObject(confirmed);
  await first.stop();

  const server = await serve(first);
  expect(await server.alarms("critical-speed")).toMatchObject(confirmed);
  expect((await server.get("/api/machines/rig")).figures).toContainEqual(
    expect.objectContaining({ name: "usualVibration", value: 2 }),
  );
  await expect.poll(() => server.stored("rig", "activity")).toMatchObject({ min: 2, max: 2 });

  const [from, to] = [615_000, 640_000].map((offset) => new Date(start + offset).toISOString());
  const { id } = await (
    await fetch(`${server.url}/api/replays`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ machine: "rig", source: { history: "rig", from, to } }),
    })
  ).json();
  await expect.poll(() => server.get(`/api/replays/${id}/alarms`)).toMatchObject(confirmed);
  expect((await server.get(`/api/replays/${id}/machines/rig/plan`)).stretches[0].fromDepth).toBe(0);
});

test("a rig's plan and map are drawn for the queries that it gives, and a saw has no plan", async () => {
  const server = await serve({ machines: machines() });
  const publish = await gateway(server.broker);
  await publish("rig", rows(Date.now() - 20_000, 20, { ...DRILLING, speed: 100, depth: 12 }));
  await expect.poll(async () => (await server.get("/api/machines/rig")).planQuery.feed).toBe(140e3);
  const { planQuery, mapQuery } = await server.get("/api/machines/rig");
  const drawn = (what, query) => server.get(`/api/machines/${what}?${new URLSearchParams(query)}`);

  expect(await drawn("rig/plan", planQuery)).toMatchObject({ feed: 140e3, rodChanges: [{ rods: 2 }, { rods: 3 }] });
  expect((await drawn("rig/map", mapQuery)).caption).toContain("On 2 rods at 12.0 m");
  expect((await drawn("rig/study", { depth: 17, feed: 140e3, speed: 95 })).summary[0][1]).toContain(
    "mode 1 in the hole",
  );
  expect((await drawn("rig/plan", { holeDepth: -3 })).error).toContain("holeDepth: must be from");
  expect((await drawn("saw/plan")).error).toBe("saw is no drill, so it has no hole plan");

  const { areas, lines } = (await drawn("saw/study", { collar: 150 })).map;
  expect(new Set(areas.map(({ name }) => name))).toEqual(
    new Set(["First critical speed", "Second critical speed", "Buckled by heat"]),
  );
  expect(lines[0].name).toBe("Higher critical speed");
});
