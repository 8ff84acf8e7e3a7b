import { once } from "node:events";
import fc from "fast-check";
import mqtt from "mqtt";
import { expect, onTestFinished, test } from "vitest";
import { BrokerGuard } from "../../server/access/broker-guard";
import { topicFilter, TopicRights } from "../../server/access/topic-rights";
import { matcherOf } from "../../server/inputs/mqtt/brokers/topic-filters";
import { serveInside } from "../support/inner-server";
import { PUMP } from "../support/machines";
import { whirlwatch } from "../support/processes";
import { scratchFolder } from "../support/scratch";
import { callerOf } from "../support/sign-in";

async function connect({ brokerUrl }, options) {
  const client = await mqtt.connectAsync(brokerUrl, { reconnectPeriod: 0, ...options });
  onTestFinished(() => client.endAsync(true));
  const send = (topic, payload) =>
    Promise.race([
      client.publishAsync(topic, payload, { qos: 1 }).then(() => "taken"),
      once(client, "close").then(() => "cut off"),
    ]);
  return Object.assign(
    client.on("error", () => {}),
    { send },
  );
}

test("a device publishes only to its own topics, and is cut off when it is removed", async () => {
  const machines = scratchFolder({ "pump.yaml": PUMP, "other.yaml": PUMP.replace("id: pump", "id: other") });
  const server = await serveInside({ machines });
  const { call, get } = callerOf(server.url);
  const anonymous = await connect(server, { will: { topic: "whirlwatch/other/speed", payload: "1" } });

  const rights = ["--machine", "pump", "--topic", "plant/+/pump/#", "--data", server.data];
  const gateway = {
    username: "gateway",
    password: (await whirlwatch("device", "add", "gateway", ...rights)).stdout.trim(),
  };
  await expect.poll(() => anonymous.connected).toBe(false);
  await expect(connect(server, {})).rejects.toThrow("Not authorized");
  await expect(connect(server, { ...gateway, password: "wrong" })).rejects.toThrow("Not authorized");

  const { password } = (await call("POST", "/api/devices", { name: "second", machines: ["other"] })).body;
  const second = await connect(server, { username: "second", password, clientId: "plc" });
  const will = { topic: "whirlwatch/other/speed", payload: "2" };
  const client = await connect(server, { ...gateway, clientId: "plc", will });
  expect(await client.send("whirlwatch/pump", '{"speed": 50}')).toBe("taken");
  expect(await client.send("plant/north/pump/oil", "3")).toBe("taken");
  await client.subscribeAsync("whirlwatch-light/pump");
  await expect(client.subscribeAsync("whirlwatch/#")).rejects.toThrow();
  expect(await client.send("whirlwatch/other/speed", "3")).toBe("cut off");

  expect(await second.send("whirlwatch/other/oilPressure", "4")).toBe("taken");
  expect((await get("/api/machines/pump")).channels.speed.value).toBe(50);
  expect(Object.keys((await get("/api/machines/other")).channels)).toEqual(["oilPressure"]);
  await expect
    .poll(() => get("/api/devices"))
    .toMatchObject({
      broker: "guarded",
      devices: [
        { name: "gateway", connections: 0, refusal: { reason: "may not publish to whirlwatch/other/speed" } },
        { name: "second", connections: 1 },
      ],
    });

  await call("DELETE", "/api/devices/second");
  await expect.poll(() => second.connected).toBe(false);
  await expect(connect(server, { username: "second", password })).rejects.toThrow("Not authorized");
  expect(server.logged.join()).not.toContain(gateway.password);
});

test("a broker that the network can reach stays shut when its last device goes", async () => {
  const guard = new BrokerGuard({ devices: { list: async () => [] }, isOpenWith: () => false });
  await guard.refresh();
  expect([guard.admit(), guard.admit("any", "thing")]).toEqual([undefined, undefined]);
});

test("no right reaches the server's own topics, or a machine whose id only starts alike", () => {
  const everything = new TopicRights({ machines: ["rig"], topics: ["#"] });
  expect(["a/b", "whirlwatch-light/rig", "$SYS/x"].map((topic) => everything.mayPublish(topic))).toEqual([
    true,
    false,
    false,
  ]);
  const rig = new TopicRights({ machines: ["rig"], topics: [] });
  expect(
    ["whirlwatch/rig", "whirlwatch/rig/feed", "whirlwatch/rig-2", "whirlwatch"].map((topic) => rig.mayPublish(topic)),
  ).toEqual([true, true, false, false]);
  expect(
    ["a/#/b", "a+", "", "$SYS/#", "whirlwatch-light/#"].filter((filter) => topicFilter.safeParse(filter).success),
  ).toEqual([]);
});

test("a device may publish where its filter matches, and no subscription shows it more than that", () => {
  const path = (...levels) =>
    fc.array(fc.constantFrom(...levels), { minLength: 1, maxLength: 3 }).map((each) => each.join("/"));
  const filter = fc.tuple(path("a", "b", "+"), fc.constantFrom("", "/#")).map((parts) => parts.join(""));
  fc.assert(
    fc.property(filter, filter, path("a", "b", "c"), (granted, asked, topic) => {
      const rights = new TopicRights({ machines: [], topics: [granted] });
      expect(rights.mayPublish(topic)).toBe(matcherOf([granted])(topic));
      if (rights.maySubscribe(asked) && matcherOf([asked])(topic)) expect(rights.mayPublish(topic)).toBe(true);
    }),
    { numRuns: 2000 },
  );
});
