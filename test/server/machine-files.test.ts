import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { serveInside } from "../support/inner-server";
import { PUMP, RIG, SAW } from "../support/machines";
import { near } from "../support/near";
import { serve } from "../support/server";
import { callerOf } from "../support/sign-in";

const OWN = `# Made in the dashboard\n${RIG.replace("id: rig", "id: own")}`;

async function send({ url }, method, path, sent) {
  const { status, body } = await callerOf(url).call(method, `/api/machines/${path}`, sent);
  return { status, ...body };
}

test("a machine from the dashboard lives beside those from files, and no edit is lost", async () => {
  let server = await serve();
  const put = (id, text, version) => send(server, "PUT", `${id}/file`, { text, version });
  const refusal = (status, words) => ({ status, error: expect.stringContaining(words) });

  expect(await server.get("/api/machines/rig/file")).toEqual({ text: RIG, version: 1, readOnly: true });
  expect(await put("rig", RIG, 1)).toEqual(refusal(409, "read-only"));
  expect(await send(server, "DELETE", "rig")).toEqual(refusal(409, "read-only"));

  expect(await put("own", OWN.replace("8 m", "8"))).toEqual(refusal(400, "own.yaml:8: string.rod.length"));
  expect(await put("own", RIG)).toEqual(refusal(400, "id: must stay own"));
  expect(await put("own", OWN + "#".repeat(256 * 1024))).toEqual(refusal(400, "at most 256 KiB"));
  expect(await put("own", OWN)).toEqual({ status: 200, text: OWN, version: 1, readOnly: false });
  expect(await put("own", OWN)).toEqual(refusal(409, "already a machine"));

  const threeRods = OWN.replace("rods: 2", "rods: 3");
  const rivals = await Promise.all([put("own", threeRods, 1), put("own", `${threeRods}# Again\n`, 1)]);
  expect(rivals.map(({ status }) => status).sort()).toEqual([200, 409]);

  await server.stop();
  server = await serve(server);
  expect((await server.get("/api/machines/own")).figures[0]).toMatchObject({ name: "rods", value: 3 });
  expect(await server.get("/api/machines/own/versions")).toMatchObject([
    { version: 2, savedBy: "local" },
    { version: 1, text: OWN },
  ]);

  expect(await send(server, "DELETE", "own")).toMatchObject({ status: 200 });
  expect(await put("own", OWN, 2)).toEqual(refusal(409, "not being watched"));
  expect(await put("own", OWN)).toMatchObject({ version: 3 });

  writeFileSync(join(server.machines, "own.yaml"), OWN);
  await expect.poll(() => server.get("/api/machines/own/file")).toEqual({ text: OWN, version: 4, readOnly: true });
});

test("a preview gives the zones that the machine would have, or each fault with its key, and saves nothing", async () => {
  const { call, get } = callerOf((await serveInside()).url);
  const preview = async (text, feedShare) => (await call("POST", "/api/machine-preview", { text, feedShare })).body;

  expect(await preview(RIG)).toMatchObject({
    values: { speed: 75, feed: 200e3 },
    machine: { criticalRpm: near(96.73, 1e-3) },
  });
  expect((await preview(RIG, 0)).machine.criticalRpm).toBeGreaterThan(110);
  expect((await preview(SAW)).machine.zones).toMatchObject([{ priority: "medium" }, { priority: "high" }]);
  expect(await preview(PUMP)).toMatchObject({ faults: [], machine: { zones: [] } });
  expect(await preview(RIG.replace("8 m", "8"))).toEqual({
    faults: [{ key: "string.rod.length", line: 7, message: expect.stringContaining("needs a unit") }],
  });
  expect((await preview("id: [")).faults).toEqual([{ message: expect.stringMatching(/^file:1: /) }]);
  expect([await get("/api/machine-files"), await get("/api/audit")]).toEqual([[], []]);
});
