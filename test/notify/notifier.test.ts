import { createHmac } from "node:crypto";
import { pino } from "pino";
import { describe, expect, test } from "vitest";
import { Notifier } from "../../server/services/notify/notifier";
import { NotificationRecords } from "../../server/services/notify/records";
import { lightOf } from "../../server/services/notify/stack-lights";
import { draftSchema } from "../../server/services/notify/target";
import { word } from "../../server/shared/messages/wording";
import { PUMP } from "../support/machines";
import { mailServer, webhookReceiver } from "../support/receivers";
import { refuseWrites } from "../support/records";
import { DANGER, NEAR, openPlant, rigNamed, SAFE } from "../support/watched-plant";

const SECRET = "a secret that is long enough";

/** A plant whose messages go out after each `run`. */
async function notifying(plant, nameOf = (id) => id) {
  const { fleet, clock } = plant;
  const records = new NotificationRecords(plant.database);
  const notifier = new Notifier({
    overview: fleet,
    records,
    alarms: plant.alarms,
    clock,
    plant: { nameOf, simulated: false, publicUrl: "https://monitor.example" },
    log: pino({ enabled: false }),
  });
  await notifier.load();
  plant.onStop(() => notifier.stop());
  const add = (settings) => notifier.save(draftSchema.parse({ name: "control room", ...settings }));
  return {
    ...plant,
    notifier,
    add,
    async hook(settings = {}) {
      const receiver = await webhookReceiver();
      return Object.assign(receiver, {
        target: await add({ kind: "webhook", url: receiver.url, secret: SECRET, ...settings }),
      });
    },
    run(seconds, byMachine) {
      plant.run(seconds, byMachine);
      return notifier.deliver();
    },
    restart: async () => notifying(await plant.restart()),
  };
}

describe("routing", () => {
  test("each target hears of its own machines and priorities: the alarm, its rise and its end", async () => {
    const plant = await notifying(await openPlant([rigNamed("a"), rigNamed("b")]));
    const [all, onlyB, onlyHigh] = [
      await plant.hook(),
      await plant.hook({ machines: ["b"] }),
      await plant.hook({ priority: "high" }),
    ];
    await plant.run(5, { a: NEAR, b: SAFE });
    await plant.run(5, { a: DANGER });
    plant.acknowledge();
    await plant.run(10, { a: SAFE });
    expect(all.titles()).toEqual([
      "Medium: Critical speed on a",
      "High: Critical speed on a",
      "Over: Critical speed on a",
    ]);
    expect([onlyB.titles(), onlyHigh.titles()]).toEqual([[], all.titles().slice(1)]);
  });

  test("what is shelved or out of service sends nothing until that ends", async () => {
    const plant = await notifying(await openPlant());
    const hook = await plant.hook();
    plant.alarmRegistry.takeOutOfService("rig", { by: "fitter", reason: "repair" });
    await plant.run(5, { rig: DANGER });
    await plant.run(10, { rig: SAFE });
    await plant.run(5, { rig: DANGER });
    plant.shelve(1);
    plant.alarmRegistry.restore("rig", null, "fitter");
    await plant.run(59);
    expect(hook.titles()).toEqual([]);
    await plant.run(2);
    expect(hook.titles()).toEqual(["High: Critical speed on rig"]);
  });

  test("a dead gateway is one message, and so are its escalation and its return", async () => {
    const ids = Array.from({ length: 40 }, (_, index) => `pump-${index}`);
    const sending = Object.fromEntries(ids.map((id) => [id, { oilPressure: 3 }]));
    const plant = await notifying(await openPlant(ids.map((id) => PUMP.replace("pump", id))));
    const [hook, foreman] = [await plant.hook(), await plant.hook({ escalateAfterMinutes: 2 })];
    await plant.run(5, sending);
    for (const id of ids) await plant.run(0.5, { [id]: undefined });
    for (let second = 0; second < 140; second++) await plant.run(1);
    for (let second = 0; second < 40; second++) await plant.run(1, sending);

    expect(hook.titles()).toEqual(["Medium: No data from 40 machines", "Over: data again from 40 machines"]);
    expect(hook.requests[0].json.alarms.map(({ machine }) => machine)).toEqual(ids);
    expect(foreman.titles()).toEqual([
      "Unacknowledged for 2 min. Medium: No data from 40 machines",
      "Over: data again from 40 machines",
    ]);
  });
});

describe("escalation", () => {
  test("comes only if nobody acknowledges, and a restart neither loses nor repeats it", async () => {
    let plant = await notifying(await openPlant());
    const [room, foreman] = [await plant.hook(), await plant.hook({ escalateAfterMinutes: 5 })];
    await plant.run(290, { rig: NEAR });
    plant.acknowledge();
    await plant.run(100);
    await plant.run(200, { rig: DANGER });
    plant = await plant.restart();
    await plant.run(100);
    expect(foreman.titles()).toEqual([]);
    await plant.run(5);
    plant = await plant.restart();
    await plant.run(400);
    await plant.run(10, { rig: SAFE });
    expect(foreman.titles()).toEqual([
      "Unacknowledged for 5 min. High: Critical speed on rig",
      "Over: Critical speed on rig",
    ]);
    expect(room.titles()).toHaveLength(3);
  });

  test("an alarm that keeps coming back unseen escalates once", async () => {
    const plant = await notifying(await openPlant());
    const foreman = await plant.hook({ escalateAfterMinutes: 2 });
    for (let turn = 0; turn < 5; turn++) {
      await plant.run(15, { rig: DANGER });
      await plant.run(15, { rig: SAFE });
    }
    expect(foreman.requests.filter(({ json }) => json.event === "escalation")).toHaveLength(1);
  });
});

describe("the queue", () => {
  test("waits out a target that is down and a restart, keeps the order, and says so on the screens", async () => {
    let plant = await notifying(await openPlant());
    const hook = await plant.hook({ machines: ["rig"] });
    hook.status = 503;
    await plant.run(5, { rig: DANGER });
    for (let second = 0; second < 70; second++) await plant.run(1, { rig: SAFE });
    // After 0, 1, 3, 7, 15, 31 and 63 s.
    expect(hook.titles()).toEqual(Array(7).fill("High: Critical speed on rig"));
    expect(word(plant.notifier.fault().message)).toMatch(
      /not reaching “control room” \(127.0.0.1:\d+ answered with status 503\)/,
    );

    plant = await plant.restart();
    hook.status = 200;
    await plant.run(1);
    await plant.run(100);
    expect(hook.titles().slice(7)).toEqual(["High: Critical speed on rig", "Over: Critical speed on rig"]);
    expect(new Set(hook.requests.slice(0, 8).map(({ headers }) => headers["webhook-id"])).size).toBe(1);
    expect(plant.notifier.fault()).toBeUndefined();
  });

  test("waits as long as a receiver asks", async () => {
    const plant = await notifying(await openPlant());
    const hook = Object.assign(await plant.hook(), { status: 429, headers: { "retry-after": "30" } });
    await plant.run(5, { rig: DANGER });
    await plant.run(29);
    expect(hook.requests).toHaveLength(1);
    await plant.run(1);
    expect(hook.requests).toHaveLength(2);
  });

  test.each([404, 307])("gives up on a status of %i, and follows no redirect", async (status) => {
    const plant = await notifying(await openPlant());
    const hook = Object.assign(await plant.hook(), { status, headers: { location: "/elsewhere" } });
    await plant.run(5, { rig: DANGER });
    await plant.run(100);
    expect(hook.requests).toHaveLength(1);
    expect(await plant.notifier.recent(9)).toMatchObject([{ state: "failed", attempts: 1 }]);
    expect(plant.notifier.fault()).toBeDefined();
    hook.status = 200;
    expect([await plant.notifier.test(hook.target), plant.notifier.fault()]).toEqual([null, undefined]);
  });

  test("a target that hangs delays neither an alarm, nor another target, nor the stop", async () => {
    let plant = await notifying(await openPlant());
    const [hung, well] = [Object.assign(await plant.hook(), { status: undefined }), await plant.hook()];
    void plant.run(5, { rig: NEAR });
    await expect.poll(() => [hung.requests.length, well.requests.length]).toEqual([1, 1]);
    void plant.run(5, { rig: DANGER });
    expect(plant.states()).toEqual(["critical-speed high unacknowledged"]);
    await expect.poll(() => [hung.requests.length, plant.notifier.healthOf(well.target).waiting]).toEqual([1, 0]);

    plant = await plant.restart();
    hung.status = 200;
    await plant.run(1);
    expect(hung.titles().slice(1)).toEqual(well.titles());
  });

  test("goes on sending while nothing can be saved", async () => {
    const plant = await notifying(await openPlant());
    const hook = await plant.hook();
    await refuseWrites(plant.database);
    await plant.run(5, { rig: DANGER });
    expect(hook.titles()).toEqual(["High: Critical speed on rig"]);
  });

  test("a rise and an end that came while no notifier ran, as in a take-over, are each told once", async () => {
    let plant = await notifying(await openPlant([rigNamed("a"), rigNamed("b")]));
    const hook = await plant.hook();
    await plant.run(5, { a: NEAR, b: NEAR });
    await plant.run(1);
    await plant.notifier.stop();
    await plant.run(30, { a: DANGER, b: SAFE });
    for (let starts = 0; starts < 2; starts++) {
      plant = await plant.restart();
      for (let turn = 0; turn < 3; turn++) await plant.run(1);
    }
    expect(hook.titles().slice(2)).toEqual(["High: Critical speed on a", "Over: Critical speed on b"]);
  });

  test("an alarm that was saved without its message is sent after the restart", async () => {
    let plant = await notifying(await openPlant());
    const hook = await plant.hook();
    await plant.run(5, { rig: DANGER });
    await plant.notifier.recent(1);
    await plant.database.notification.deleteMany();
    plant = await plant.restart();
    await plant.run(1);
    expect(hook.titles()).toEqual(Array(2).fill("High: Critical speed on rig"));
  });
});

describe("a webhook", () => {
  const KEY = Buffer.alloc(24, 7);

  test.each([
    [SECRET, SECRET],
    [`whsec_${KEY.toString("base64")}`, KEY],
  ])("is signed, and says what, why and what to do", async (secret, key) => {
    const plant = await notifying(await openPlant());
    const hook = await plant.hook({ secret });
    await plant.run(5, { rig: DANGER });
    const [{ headers, body, json }] = hook.requests;
    const signed = `${json.id}.${plant.clock() / 1e6}.${body}`;
    expect(headers["webhook-signature"]).toBe(`v1,${createHmac("sha256", key).update(signed).digest("base64")}`);
    const [{ id, message, advice }] = plant.fleet.openAlarms();
    expect(json.text).toContain(`${message}\n${advice}`);
    expect(json).toMatchObject({
      event: "alarm",
      alarms: [{ id }],
      link: `https://monitor.example/alarms/alarm/?id=${encodeURIComponent(id)}`,
    });
  });

  test("keeps a machine's name as text in Slack and in Teams", async () => {
    const name = "<!channel> & [rig](x)";
    const plant = await notifying(await openPlant(), () => name);
    const [slack, teams] = [await plant.hook({ format: "slack" }), await plant.hook({ format: "teams" })];
    await plant.run(5, { rig: DANGER });
    expect(slack.requests[0].json).toEqual({
      text: expect.stringContaining("on &lt;!channel&gt; &amp; [rig](x)\n"),
      mrkdwn: false,
    });
    const {
      type,
      attachments: [{ contentType, content }],
    } = teams.requests[0].json;
    expect([type, contentType, content.type]).toEqual([
      "message",
      "application/vnd.microsoft.card.adaptive",
      "AdaptiveCard",
    ]);
    expect(content.body[0].inlines).toMatchObject([{ type: "TextRun", text: `High: Critical speed on ${name}` }]);
  });

  test("sends a user and password from its URL as a header", async () => {
    const plant = await notifying(await openPlant([]));
    const receiver = await webhookReceiver();
    await plant.notifier.test(
      await plant.add({ kind: "webhook", format: "slack", url: receiver.url.replace("//", "//ops:p%40ss@") }),
    );
    expect(receiver.requests[0].headers.authorization).toBe(`Basic ${btoa("ops:p@ss")}`);
  });
});

describe("e-mail", () => {
  const mail = ({ port }, more) => ({
    kind: "email",
    host: "127.0.0.1",
    port,
    security: "none",
    from: "monitor@mine.example",
    to: ["shift@mine.example"],
    ...more,
  });

  test("signs in, waits out a busy server, and lets no name add a header", async () => {
    const server = await mailServer({ password: SECRET });
    const plant = await notifying(await openPlant(), () => "rig\r\nBcc: other@mine.example");
    await plant.add(mail(server, { user: "monitor", password: SECRET }));
    server.refusing = { "shift@mine.example": 451 };
    await plant.run(5, { rig: DANGER });
    server.refusing = {};
    await plant.run(2);
    expect(server.mails).toEqual([
      { to: ["shift@mine.example"], raw: expect.stringContaining("Subject: High: Critical speed on rig") },
    ]);
    expect(server.mails[0].raw).not.toMatch(/^Bcc:/m);
    expect(server.mails[0].raw).toMatch(/Content-Type: text\/plain[^]*critical speed of 97 rpm/);
  });

  test("a test says why it failed, without the password", async () => {
    const plant = await notifying(await openPlant([]));
    const failure = async (settings) => plant.notifier.test(await plant.add(settings));
    const [strict, plain, selfSigned] = [
      await mailServer({ password: SECRET }),
      await mailServer({ disabledCommands: ["STARTTLS"] }),
      await mailServer({ secure: true }),
    ];
    expect(await failure(mail(strict, { user: "monitor", password: "mistyped" }))).toBe(
      "127.0.0.1: it refused the user or the password",
    );
    expect(await failure(mail(plain, { security: "starttls" }))).toMatch(/STARTTLS/);
    expect(await failure(mail(selfSigned, { security: "tls" }))).toMatch(/certificate/);
    plain.refusing = { "gone@mine.example": 550 };
    expect(await failure(mail(plain, { to: ["shift@mine.example", "gone@mine.example"] }))).toMatch(
      /refused gone@mine.example/,
    );
    expect([strict.mails, plain.mails.length, selfSigned.mails]).toEqual([[], 1, []]);
  });

  test("a server that never greets does not hold up the stop", async () => {
    let isConnected = false;
    const server = await mailServer({ onConnect: () => (isConnected = true) });
    const plant = await notifying(await openPlant([]));
    const failure = plant.notifier.test(await plant.add(mail(server)));
    await expect.poll(() => isConnected).toBe(true);
    await plant.notifier.stop();
    expect(await failure).toBe("127.0.0.1: it did not answer");
  });
});

test.each([
  ["ok", [], "medium", "green", false],
  ["no-data", [], "high", "blue", false],
  ["no-data", [["no-data", "medium", "unacknowledged"]], "medium", "blue", true],
  [
    "no-data",
    [
      ["no-data", "medium", "acknowledged"],
      ["buckling", "high", "acknowledged"],
    ],
    "medium",
    "red",
    false,
  ],
  ["approach", [["buckling", "medium", "unacknowledged"]], "medium", "amber", true],
  ["approach", [["buckling", "medium", "unacknowledged"]], "high", "green", false],
  ["danger", [["buckling", "high", "shelved"]], "medium", "red", false],
])("a stack light for %s with %j, from %s up, is %s", (state, alarms, least, light, flashing) => {
  const open = alarms.map(([rule, priority, state]) => ({ rule, priority, state, clearedAt: null }));
  expect(lightOf(state, open, least)).toEqual({ light, flashing });
});
