import { readFileSync } from "node:fs";
import mqtt from "mqtt";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { privateCa } from "../support/certificates";
import { RIG } from "../support/machines";
import { needs } from "../support/needs";
import { mailServer, webhookReceiver } from "../support/receivers";
import { scratchFolder } from "../support/scratch";
import { gateway, rows, serve } from "../support/server";
import { mosquitto } from "../support/services";
import { DANGER, SAFE } from "../support/watched-plant";

const [SECRET, PASSWORD] = ["the secret that signs", "the password for mail"];

/** The newest message on each stack light's topic, retained ones too. */
async function lightsOn(broker) {
  const client = await mqtt.connectAsync(broker, { reconnectPeriod: 0 });
  onTestFinished(() => client.endAsync(true));
  const lights = {};
  client.on("error", () => {});
  client.on(
    "message",
    (topic, payload, { retain }) => (lights[topic.split("/")[1]] = { text: String(payload), retain }),
  );
  await client.subscribeAsync("whirlwatch-light/#", { qos: 1 });
  return lights;
}

test("a shift on a real server: notified, acted on, killed and taken up again, with no secret given away", async () => {
  const { ca, broker: loopback } = privateCa();
  vi.stubEnv("NODE_EXTRA_CA_CERTS", ca);
  onTestFinished(() => void vi.unstubAllEnvs());
  let server = await serve({ machines: scratchFolder({ "rig.yaml": `${RIG}alarms: { staleAfter: 10 min }` }) });
  const said = [];
  async function call(method, path, body) {
    const json = body && { body: JSON.stringify(body), headers: { "content-type": "application/json" } };
    const response = await fetch(`${server.url}/api/${path}`, { method, ...json });
    said.push(await response.text());
    return { status: response.status, json: said.at(-1) && JSON.parse(said.at(-1)) };
  }

  const [hook, mailbox] = [
    await webhookReceiver(),
    await mailServer({
      password: PASSWORD,
      allowInsecureAuth: false,
      key: readFileSync(loopback.key),
      cert: readFileSync(loopback.cert),
    }),
  ];
  const webhook = { kind: "webhook", name: "Room", url: hook.url, secret: SECRET };
  const email = {
    kind: "email",
    name: "Mail",
    host: "127.0.0.1",
    port: mailbox.port,
    user: "monitor",
    from: "a@mine.example",
    to: ["b@mine.example"],
  };
  const ids = [];
  for (const target of [webhook, { ...email, password: PASSWORD }, { kind: "light", name: "Lights" }]) {
    ids.push((await call("POST", "notification-targets", target)).json.id);
  }
  for (const [method, path, body, error] of [
    ["POST", "", { ...webhook, machines: ["rog"] }, "machines: no machine has the id rog"],
    [
      "POST",
      "",
      { ...webhook, url: "mailto:a@mine.example" },
      "url: must be a URL that starts with http:// or https://",
    ],
    ["POST", "", { ...webhook, secret: undefined }, "secret: is needed to sign the messages"],
    ["PUT", `/${ids[1]}`, { ...email, user: "other" }, expect.stringContaining("password: is needed")],
  ]) {
    expect(await call(method, `notification-targets${path}`, body)).toEqual({ status: 400, json: { error } });
  }
  await call("PUT", `notification-targets/${ids[0]}`, { kind: "webhook", name: "Control room" });
  await call("PUT", `notification-targets/${ids[1]}`, email);
  for (const id of ids) expect((await call("POST", `notification-targets/${id}/test`)).json).toEqual({ failure: null });

  const lights = await lightsOn(server.broker);
  await expect
    .poll(() => lights)
    .toMatchObject({ rig: { text: expect.stringContaining('"blue"'), retain: true }, _server: { text: "online" } });
  const publish = await gateway(server.broker);
  const from = Date.now() - 30_000;
  hook.status = 503;
  await publish("rig", [...rows(from, 10, SAFE), ...rows(from + 10_000, 10, DANGER)]);
  await expect.poll(() => lights.rig.text).toContain('"red","flashing":true');
  await expect.poll(() => [hook.titles()[1], mailbox.mails.length]).toEqual(["High: Critical speed on Test rig", 2]);

  const [{ id }] = await server.alarms("critical-speed");
  // A replay raises the same alarm, and adds no message to the four that are counted after the restart.
  await expect.poll(async () => (await server.stored("rig", "speed")).count).toBe(40);
  const source = { history: "rig", from: new Date(from).toISOString(), to: new Date(from + 20_000).toISOString() };
  const replay = (await call("POST", "replays", { machine: "rig", source })).json;
  await expect.poll(async () => (await server.get(`/api/replays/${replay.id}`)).result?.alarms).toMatchObject([{ id }]);

  expect((await call("POST", "alarms/acknowledge", { ids: [id, "none"] })).status).toBe(404);
  expect((await call("POST", "alarms/acknowledge", { ids: [id], comment: "Slowing" })).json).toMatchObject([
    { state: "acknowledged" },
  ]);
  await expect.poll(() => lights.rig.text).toContain('"red","flashing":false');
  for (const wrong of [{ minutes: 60, reason: " " }, { minutes: 1441, reason: "Long" }, { reason: "For ever" }]) {
    expect((await call("POST", "alarms/shelve", { ids: [id], ...wrong })).status).toBe(400);
  }
  await call("POST", "alarms/shelve", { ids: [id], minutes: 60, reason: "Collaring" });
  await call("PUT", "machines/rig/out-of-service", { reason: "Gearbox" });
  await expect.poll(() => lights.rig.text).toContain('"off"');
  const { machines } = (await call("GET", "reports/zones")).json;
  expect(machines).toMatchObject([{ machine: "rig", seconds: { ok: 10, danger: 9 } }]);
  expect((await call("GET", "reports/alarms")).json).toMatchObject({
    total: 1,
    topTen: [{ machine: "rig", count: 1 }],
  });
  expect((await call("GET", "notifications")).json.map(({ state }) => state)).toContain("waiting");

  const { output } = server;
  await server.stop("SIGKILL");
  hook.status = 200;
  server = await serve(server);
  await expect
    .poll(async () => (await call("GET", "notifications")).json.map(({ state }) => state))
    .toEqual(Array(4).fill("sent"));
  expect(mailbox.mails).toHaveLength(2);
  expect((await call("DELETE", "machines/rig/out-of-service")).json).toMatchObject([
    { rule: "critical-speed", reason: "Collaring" },
  ]);
  await call("DELETE", "machines/rig/shelves/critical-speed");
  const changes = (await call("GET", `alarm-changes?alarm=${id}`)).json;
  expect(changes.reverse().map(({ kind, by, comment }) => [kind, by !== null, comment])).toEqual([
    ["raised", false, null],
    ["acknowledged", true, "Slowing"],
    ["shelved", true, "Collaring"],
    ["out-of-service", true, "Gearbox"],
    ["in-service", true, null],
    ["unshelved", true, null],
  ]);

  const lightsAfter = await lightsOn(server.broker);
  await expect.poll(() => lightsAfter.rig?.text).toContain('"red"');
  await call("DELETE", `notification-targets/${ids[2]}`);
  await expect.poll(() => lightsAfter.rig.text).toBe("");

  expect((await call("GET", "notification-targets")).json).toHaveLength(2);
  const everything = JSON.stringify([said, output, server.output]);
  for (const secret of [SECRET, PASSWORD, "token-in-the-path"]) expect(everything).not.toContain(secret);
});

describe("stack lights on the plant's broker", () => {
  needs("mosquitto");

  test("do not go on saying that all is well once the server has crashed or stopped", async () => {
    const { url } = await (await mosquitto()).start();
    const lights = await lightsOn(url);
    const publish = await gateway(url);
    const shown = () => [lights._server?.text, lights.rig && JSON.parse(lights.rig.text).light];
    let server = await serve({
      machines: scratchFolder({ "rig.yaml": `${RIG}alarms: { staleAfter: 10 min }` }),
      flags: ["--broker", url],
    });
    const body = JSON.stringify({ kind: "light", name: "Lights" });
    await fetch(`${server.url}/api/notification-targets`, {
      method: "POST",
      body,
      headers: { "content-type": "application/json" },
    });
    await expect.poll(shown).toEqual(["online", "blue"]);
    await server.stop("SIGKILL");
    await expect.poll(shown).toEqual(["offline", "blue"]);

    server = await serve(server);
    await publish("rig", SAFE);
    await expect.poll(shown).toEqual(["online", "green"]);
    await server.stop();
    await expect.poll(shown).toEqual(["offline", "blue"]);
  });
});
