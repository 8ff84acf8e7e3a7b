import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { userInfo } from "node:os";
import { dirname, join, resolve } from "node:path";
import mqtt from "mqtt";
import { generate } from "mqtt-packet";
import { pino } from "pino";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { BrokerGuard } from "../../../server/access/broker-guard";
import { startBroker } from "../../../server/inputs/mqtt/brokers/start";
import { systemClock } from "../../../server/lib/time";
import { connectPublisher } from "../../../simulators/publisher";
import { privateCa } from "../../support/certificates";
import { findProgram, needs } from "../../support/needs";
import { launch } from "../../support/processes";
import { scratchFolder } from "../../support/scratch";
import { gateway } from "../../support/server";
import { freePort, mosquitto } from "../../support/services";

const newSession = () => {
  const session = { clientId: `whirlwatch-${crypto.randomUUID().slice(-12)}`, topics: [] };
  return Object.assign(session, { saveTopics: async (topics) => (session.topics = topics) });
};

/** The server's side of a broker, with nothing behind it but a list. `stored` says when a message is on disk. */
async function open({ topics = ["whirlwatch/#"], stored = async () => {}, ...settings } = {}) {
  const stops = [];
  const stop = async () => {
    for (const part of stops.splice(0).reverse()) await part();
  };
  onTestFinished(stop);
  const keyStore = { earlierKeys: [], keepDeduplicationKey() {}, synced: async () => {} };
  const brokerGuard = new BrokerGuard({ devices: { list: async () => [] }, isOpenWith: () => true });
  await brokerGuard.refresh();
  const usual = {
    access: { brokerGuard, site: {} },
    host: "127.0.0.1",
    mqttPort: 0,
    session: newSession(),
    keyStore,
    clock: systemClock,
  };
  const broker = await startBroker({ ...usual, log: pino({ enabled: false }), ...settings }, (part) =>
    stops.push(part),
  );
  const received = [];
  const receive = ({ payload, retained, isTooLarge }) => {
    received.push(isTooLarge ? "too large" : `${retained ? "retained " : ""}${payload}`);
    return stored(String(payload));
  };
  const connection = broker.connect({ topics, receive });
  await broker.open();
  await connection.firstTry;
  return { broker, connection, received, stop };
}

async function client(url, options) {
  const connected = await mqtt.connectAsync(url, { reconnectPeriod: 0, ...options });
  onTestFinished(() => connected.endAsync(true));
  return connected.on("error", () => {});
}

describe.each(["the embedded broker", "Mosquitto"])("on %s", (name) => {
  if (name === "Mosquitto") needs("mosquitto");
  const place = async () => (name === "Mosquitto" ? { broker: (await (await mosquitto()).start()).url } : {});

  test("topics can change while it runs, and overlapping ones give each message once", async () => {
    const { broker, connection, received } = await open({ ...(await place()), topics: ["a/+/c", "a/b/+", "old"] });
    const device = await client(broker.url);
    const send = (topic) => device.publishAsync(topic, topic, { qos: 1 });
    for (const topic of ["a/b/c", "new", "old"]) await send(topic);
    await expect.poll(() => received).toEqual(["a/b/c", "old"]);

    connection.subscribe(["new", "end"]);
    await expect.poll(async () => (await send("new"), received)).toContain("new");
    await expect
      .poll(async () => {
        received.length = 0;
        await Promise.all([send("old"), send("end")]);
        await expect.poll(() => received).toContain("end");
        return received;
      })
      .not.toContain("old");
  });

  test("the server can publish, retained too, on a connection of its own", async () => {
    const { broker } = await open(await place());
    const light = broker.connect({ name: "lit", topics: [], receive: async () => {} });
    await light.firstTry;
    await light.publish({ topic: "light", payload: "red", retain: true });
    const device = await client(broker.url);
    const [[, payload, { retain }]] = await Promise.all([once(device, "message"), device.subscribeAsync("light")]);
    expect([String(payload), retain]).toEqual(["red", true]);
  });

  test("while a message of 4 MiB is being read, later ones come in, and are acknowledged after it", async () => {
    let finishReading;
    const read = new Promise((resolve) => (finishReading = resolve));
    const stored = (payload) => (payload.length > 100 ? read : Promise.resolve());
    const { broker, received } = await open({ ...(await place()), stored });
    const [publish, answered] = [await gateway(broker.url), []];
    const send = (machine, payload) => publish(machine, payload).then(() => answered.push(machine));
    const sent = [send("rig", Buffer.alloc(4 << 20))];
    for (const machine of ["saw", "pump"]) {
      await expect.poll(() => received.length).toBe(sent.length);
      sent.push(send(machine, machine));
    }
    await expect.poll(() => received.slice(1)).toEqual(["saw", "pump"]);
    finishReading();
    await Promise.all(sent);
    expect(answered).toEqual(["rig", "saw", "pump"]);
  });

  test("a message that is too large, or that makes the server throw, is acknowledged and stops nothing", async () => {
    const stored = (payload) => {
      if (payload === "poison") throw new Error("a bug");
      return Promise.resolve();
    };
    const { broker, received } = await open({ ...(await place()), stored });
    const publish = await gateway(broker.url);
    await Promise.all([Buffer.alloc((4 << 20) + 1), "poison", "next"].map((payload) => publish("rig", payload)));
    await expect.poll(() => received).toEqual(["too large", "poison", "next"]);
  });
});

describe("the embedded broker", () => {
  test("acknowledges in order, and nothing before it is stored", async () => {
    const events = [];
    let sync;
    const synced = new Promise((resolve) => (sync = resolve));
    const { broker, received } = await open({ stored: async (payload) => payload === "first" && synced });
    const device = await client(broker.url);
    const sent = [
      ["whirlwatch/rig", "first"],
      ["other", "second"],
      ["whirlwatch/rig", "third"],
    ].map(([topic, payload]) => device.publishAsync(topic, payload, { qos: 1 }).then(() => events.push(payload)));
    await expect.poll(() => received).toEqual(["first", "third"]);
    // A round trip, which any acknowledgement would have come before.
    await (await client(broker.url)).subscribeAsync("nothing");
    events.push("synced");
    sync();
    await Promise.all(sent);
    expect(events).toEqual(["synced", "first", "second", "third"]);
  });

  test("acknowledges one sender while another's message is still being read", async () => {
    let finishReading;
    const read = new Promise((resolve) => (finishReading = resolve));
    const { broker, received } = await open({ stored: (payload) => (payload === "slow" ? read : Promise.resolve()) });
    const slow = (await gateway(broker.url))("rig", "slow").then(() => "slow");
    await expect.poll(() => received).toEqual(["slow"]);
    const quick = (await gateway(broker.url))("saw", "quick").then(() => "quick");
    expect(await Promise.race([slow, quick])).toBe("quick");
    finishReading();
    await slow;
  });

  test("passes messages on to other clients in order, retained or not, at every QoS", async () => {
    const { broker, received } = await open();
    const [device, listener, heard] = [await client(broker.url), await client(broker.url), []];
    listener.on("message", (_topic, payload) => heard.push(String(payload)));
    await listener.subscribeAsync("whirlwatch/+");
    const sent = [0, 1, 1, 0, 1, 2, 1].map((qos, index) => ({ qos, retain: index === 1, text: String(index) }));
    await Promise.all(sent.map(({ text, ...flags }) => device.publishAsync("whirlwatch/rig", text, flags)));
    const texts = sent.map(({ text }) => text);
    await expect.poll(() => [received, heard]).toEqual([texts, texts]);

    const late = await client(broker.url);
    const [[, retained]] = await Promise.all([once(late, "message"), late.subscribeAsync("whirlwatch/rig")]);
    expect(String(retained)).toBe("1");
  });

  test("keeps a client that only publishes, drops one that falls silent, and hands over its will", async () => {
    const { broker, received } = await open();
    const socket = connect(new URL(broker.url).port, "127.0.0.1").resume();
    onTestFinished(() => socket.destroy());
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    onTestFinished(() => vi.useRealTimers());
    const will = { topic: "whirlwatch/rig", payload: "gone" };
    socket.write(generate({ cmd: "connect", clientId: "rig", keepalive: 10, will }));
    await once(socket, "data");
    for (const payload of ["1", "2", "3"]) {
      vi.advanceTimersByTime(14_000);
      socket.write(generate({ cmd: "publish", topic: "whirlwatch/rig", payload, qos: 1, messageId: 1 }));
      await once(socket, "data");
    }
    vi.advanceTimersByTime(15_000);
    vi.useRealTimers();
    await expect.poll(() => received).toEqual(["1", "2", "3", "gone"]);
  });

  test.each(["", "whirlwatch/#", "whirlwatch/+", `whirlwatch${"/a".repeat(200)}`])(
    "drops a client that publishes to the topic %j",
    async (topic) => {
      const { broker, received } = await open({ topics: ["#"] });
      const socket = connect(new URL(broker.url).port, "127.0.0.1").resume();
      socket.write(generate({ cmd: "connect", clientId: "rig" }));
      await once(socket, "data");
      socket.write(generate({ cmd: "publish", topic, payload: "1" }));
      await once(socket, "close");
      expect(received).toEqual([]);
    },
  );

  test("stops reading from a sender while megabytes of its messages wait for the disk", async () => {
    let sync;
    const synced = new Promise((resolve) => (sync = resolve));
    const { broker, received } = await open({ stored: () => synced });
    const [flood, other] = [await gateway(broker.url), await gateway(broker.url)];
    const sent = Array.from({ length: 40 }, () => flood("rig", Buffer.alloc(500_000)));
    await expect.poll(() => received.length).toBeGreaterThan(3);
    for (let turn = 0; turn < 20; turn++) {
      await other("saw", `turn ${turn}`, { qos: 0 });
      await expect.poll(() => received.includes(`turn ${turn}`), { interval: 2 }).toBe(true);
    }
    expect(received.length - 20).toBeLessThan(8);
    sync();
    await Promise.all(sent);
    expect(received).toHaveLength(60);
  });

  test("takes all that a sender wrote before it hung up", async () => {
    const { broker, received } = await open();
    const device = await client(broker.url);
    for (let count = 0; count < 20_000; count++) device.publish("whirlwatch/rig", String(count));
    await device.endAsync();
    await expect.poll(() => received.length).toBe(20_000);
  });

  test("drops a subscriber that has stopped reading, and goes on", async () => {
    const { broker, received } = await open();
    const stuck = await client(broker.url, { clean: false, clientId: "stuck" });
    await stuck.subscribeAsync("#", { qos: 1 });
    stuck.stream.unpipe();
    const publish = await gateway(broker.url);
    for (let count = 0; count < 40; count++) await publish("rig", Buffer.alloc(1 << 20));
    expect(received).toHaveLength(40);
    stuck.stream.resume();
    await expect.poll(() => stuck.connected).toBe(false);
  });

  test("has no MQTT 5, so a server that uses it as the plant's broker falls back to 3.1.1", async () => {
    const { connection } = await open({ broker: (await open()).broker.url });
    expect(connection.state).toMatchObject({ problem: undefined, protocol: "MQTT 3.1.1" });
  });
});

describe("Mosquitto", () => {
  needs("mosquitto", "mosquitto_passwd", "openssl");

  test("MQTT 3.1.1 and 5, over TCP, TLS and WebSocket, with a password or a client certificate", async () => {
    const { ca, broker, client: own } = privateCa();
    const passwords = join(scratchFolder(), "passwords");
    execFileSync("mosquitto_passwd", ["-c", "-b", passwords, "shift", "p@ss:word"]);
    const [tcp, tls, ws, wss] = [await freePort(), await freePort(), await freePort(), await freePort()];
    const certificates = `cafile ${ca}\ncertfile ${broker.cert}\nkeyfile ${broker.key}`;
    const websockets = `protocol websockets\nsocket_domain ipv4\npassword_file ${passwords}`;
    const plant = await mosquitto(`
      listener ${tcp} 127.0.0.1\npassword_file ${passwords}
      listener ${tls} 127.0.0.1\n${certificates}\nrequire_certificate true\nuse_identity_as_username true
      listener ${ws} 127.0.0.1\n${websockets}
      listener ${wss} 127.0.0.1\n${websockets}\n${certificates}`);
    const publish = await gateway((await plant.start()).url);

    const user = { brokerUser: "shift", brokerPassword: "p@ss:word" };
    const secure = { broker: `mqtts://127.0.0.1:${tls}`, brokerCa: ca, brokerCert: own.cert, brokerKey: own.key };
    const ways = [
      { broker: `mqtt://shift:p%40ss%3Aword@127.0.0.1:${tcp}` },
      { broker: `mqtt://127.0.0.1:${tcp}`, ...user },
      secure,
      { broker: `ws://127.0.0.1:${ws}/mqtt`, ...user },
      { broker: `wss://127.0.0.1:${wss}/mqtt`, brokerCa: ca, ...user },
    ];
    for (const way of ways) {
      for (const brokerVersion of ["3.1.1", "5", undefined]) {
        const { connection, received, stop } = await open({ ...way, brokerVersion });
        const state = { problem: undefined, protocol: `MQTT ${brokerVersion ?? 5}` };
        expect([way.broker, connection.state]).toMatchObject([way.broker, state]);
        await publish("rig", "92.4");
        await expect.poll(() => received, { interval: 5 }).toEqual(["92.4"]);
        await stop();
      }
    }

    const problemOf = async (way) => (await open(way)).connection.state.problem;
    expect(await problemOf({ broker: `mqtt://shift:guess@127.0.0.1:${tcp}` })).toBe(
      `No data can arrive from the broker at mqtt://127.0.0.1:${tcp}: it does not accept the user and password.`,
    );
    expect(await problemOf({ ...secure, brokerCa: undefined })).toContain("name its CA with --broker-ca");
    expect(await problemOf({ ...secure, broker: `mqtts://localhost:${tls}` })).toContain("another host name");
    expect(await problemOf({ broker: secure.broker, brokerCa: ca })).toMatch(/client certificate/);

    await expect(open({ ...secure, brokerKey: broker.key })).rejects.toThrow("not the key of --broker-cert");
    await expect(open({ ...secure, brokerCa: passwords })).rejects.toThrow("is not a certificate");
    await expect(open({ ...secure, brokerCa: "none.crt" })).rejects.toThrow("cannot read none.crt");
    await expect(open({ ...secure, broker: plant.url })).rejects.toThrow("must start with mqtts://");
  });

  test("the example configuration lets the server and a machine in, and the machine publish only as itself", async () => {
    const { ca, broker } = privateCa();
    const [port, folder] = [await freePort(), scratchFolder({ passwords: "" })];
    for (const user of ["whirlwatch", "rig"])
      execFileSync("mosquitto_passwd", ["-b", `${folder}/passwords`, user, user]);
    const example = readFileSync("examples/mosquitto/mosquitto.conf", "utf8")
      .replace("listener 8883", `listener ${port} 127.0.0.1`)
      .replace("/etc/mosquitto/acl", resolve("examples/mosquitto/acl"))
      .replaceAll("/etc/mosquitto/certs", dirname(broker.cert))
      .replaceAll(/\/(etc|var\/lib)\/mosquitto/g, folder);
    writeFileSync(`${folder}/mosquitto.conf`, `user ${userInfo().username}\n${example}`);
    launch(findProgram("mosquitto"), ["-c", `${folder}/mosquitto.conf`]);

    const url = `mqtts://127.0.0.1:${port}`;
    const as = (user) => ({ brokerCa: ca, brokerUser: user, brokerPassword: user });
    const { connection, received } = await open({ broker: url, ...as("whirlwatch") });
    await expect.poll(() => connection.state.problem).toBeUndefined();
    const publisher = await connectPublisher(url, as("rig"));
    await publisher.publish("saw", [{ time: 1, values: { speed: 1 } }]);
    await publisher.publish("rig", [{ time: 2, values: { speed: 2 } }]);
    await publisher.close();
    await expect.poll(() => received).toEqual(['[{"time":2,"speed":2}]']);
  });

  test("ten lost connections, each before an acknowledgement, give each message once and no old one as live", async () => {
    const { url } = await (await mosquitto()).start();
    const publish = await gateway(url);
    await publish("rig/speed", "yesterday", { retain: true });

    const sockets = [];
    const network = createServer((socket) => {
      const onward = connect(new URL(url).port, "127.0.0.1");
      sockets.push(...[socket, onward].map((each) => each.on("error", () => {})));
      socket.pipe(onward).pipe(socket);
    });
    await once(network.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => network.close());
    const warnings = [];
    const onWarning = (warning) => warnings.push(warning.name);
    process.on("warning", onWarning);
    onTestFinished(() => process.off("warning", onWarning));

    // An hour passes at each look at the clock, so these are not the quick drops of a shared client id.
    let hours = 0;
    const { connection, received } = await open({
      broker: `mqtt://127.0.0.1:${network.address().port}`,
      clock: () => hours++ * 3600e6,
      stored: async (payload) => /^\d$/.test(payload) && sockets.splice(0).forEach((socket) => socket.destroy()),
    });
    const digits = [..."0123456789"];
    for (const [index, digit] of digits.entries()) {
      await publish("rig/speed", digit);
      await expect.poll(() => received.filter((each) => each === "retained yesterday")).toHaveLength(index + 2);
    }
    expect(received.filter((each) => each !== "retained yesterday")).toEqual(digits);
    expect([connection.state.reconnects, warnings]).toEqual([10, []]);
  });

  test("two servers with one client id are told so", async () => {
    const { url } = await (await mosquitto()).start();
    const twins = [];
    for (let count = 0; count < 2; count++)
      twins.push(await open({ broker: url, session: { ...newSession(), clientId: "night-shift" } }));
    for (const { connection } of twins) {
      const said = () => [connection.state.problem, ...connection.state.warnings].join();
      await expect.poll(said).toContain("has the same client id (night-shift)");
    }
  });

  test("messages wait while the server is away, but not on a topic that it has since dropped", async () => {
    const settings = { broker: (await (await mosquitto()).start()).url, session: newSession() };
    const publish = await gateway(settings.broker);
    await (await open({ ...settings, topics: ["whirlwatch/old", "whirlwatch/rig"] })).stop();
    await publish("rig", "while away");
    const { received } = await open({ ...settings, topics: ["whirlwatch/rig"] });
    await Promise.all([publish("old", "unwanted"), publish("rig", "wanted")]);
    await expect.poll(() => received).toEqual(["while away", "wanted"]);
  });

  test("a subscription that is granted only at QoS 0 is reported, and a hung broker does not hold up the stop", async () => {
    const plant = await (await mosquitto("max_qos 0")).start();
    const { connection, stop } = await open({ broker: plant.url, brokerVersion: "3.1.1" });
    expect(connection.state.warnings).toEqual([expect.stringContaining("whirlwatch/# at QoS 0")]);
    plant.signal("SIGSTOP");
    await stop();
    await expect(connection.publish({ topic: "light", payload: "red" })).rejects.toThrow();
  });
});
