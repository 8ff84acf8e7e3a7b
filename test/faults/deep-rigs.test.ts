import { expect, test } from "vitest";
import { RIG } from "../support/machines";
import { scratchFolder } from "../support/scratch";
import { gateway, rows, serve } from "../support/server";

const deepRig = (id, rods) => `id: ${id}
kind: drill
maxSpeed: 1200 rpm
maxFeed: 150 kN
string:
  rod: { length: 3 m, outerDiameter: 70 mm, innerDiameter: 60 mm }
  rods: ${rods}
`;

test("deep rigs and an erratic depth keep neither the server, another rig's alarm nor the stop waiting", async () => {
  const deep = Array.from({ length: 80 }, (_, index) => [
    `deep-${index}.yaml`,
    deepRig(`deep-${index}`, 90 + 2 * index),
  ]);
  const server = await serve({ machines: scratchFolder({ ...Object.fromEntries(deep), "rig.yaml": RIG }) });
  const publish = await gateway(server.broker);
  const began = Date.now() - 10_000;
  const erratic = rows(began, 10, { speed: 300, feed: 10e3 }).map((row, index) => ({ ...row, rods: 35 + 7 * index }));
  await publish("deep-0", erratic);
  await publish("rig", rows(began, 10, { speed: 97, feed: 200e3, rods: 2 }));

  await expect.poll(() => server.alarms("critical-speed")).toContainEqual(expect.objectContaining({ machine: "rig" }));
  expect(await server.get("/api/machines/deep-79")).toMatchObject({
    state: "no-data",
    notices: ["The limits are being computed."],
  });
  expect(await server.stop()).toBe(0);
});
