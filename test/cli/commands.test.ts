import { existsSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { DECKED, RIG, SAW } from "../support/machines";
import { near } from "../support/near";
import { launchWhirlwatch, whirlwatch } from "../support/processes";
import { scratchFile, scratchFolder } from "../support/scratch";
import { clientOf, serve } from "../support/server";
import { freePort } from "../support/services";

const RIG_1 = "examples/machines/rig-1.yaml";
const HOLE = "examples/recordings/simulated-hole.csv";

describe("analyze", () => {
  test("prints a table, or JSON", async () => {
    const flags = ["analyze", scratchFile("rig.yaml", RIG), "--feed", "200 kN", "--rods", "3"];
    expect((await whirlwatch(...flags)).stdout).toMatch(/Buckling load +333 kN[^]*1 +0\.529 +31\.7\n/);
    expect(JSON.parse((await whirlwatch(...flags, "--json")).stdout)).toMatchObject({
      lengthM: 24,
      bucklingFeedN: near(332970, 1e-3),
    });
  });

  test.each([
    ["700 kN", "close to buckling"],
    ["800 kN", "bowed"],
  ])("does not call a string at %s clear", async (feed, verdict) => {
    const machine = scratchFile("rig.yaml", RIG);
    expect((await whirlwatch("analyze", machine, "--feed", feed, "--speed", "100 rpm")).stdout).toMatch(
      new RegExp(`At 100 rpm +${verdict}\n`),
    );
  });

  test("plans a hole in US units, as text and as a picture", async () => {
    const [rig, svg] = [scratchFile("rig.yaml", DECKED), scratchFile("plan.svg", "")];
    const flags = ["--feed", "140 kN", "--depth", "17 m", "--hole-depth", "90 ft", "--units", "us", "--plan-svg", svg];
    const { stdout } = await whirlwatch("analyze", rig, ...flags);
    expect(stdout).toMatch(/Feed +31\.5 klbf[^]*mode 1 in the hole[^]*from \(ft\)[^]*2 rods from 31\.6 ft[^]* 90\.0 /);
    expect(stdout).not.toMatch(/\d (m|kN)\b/);
    expect(readFileSync(svg, "utf8")).toContain("Depth (ft)");
  });

  test("says that heat has buckled a blade", async () => {
    const { stdout } = await whirlwatch("analyze", scratchFile("saw.yaml", SAW), "--rim-rise", "180 °F");
    expect(stdout).toContain("0 rpm: heat has buckled the blade");
  });
});

test("check prints how it read a recording, and its alarms", async () => {
  expect((await whirlwatch("check", HOLE, "--machine", RIG_1)).stdout).toMatch(
    /764 rows read[^]*feed \(N\)[^]*medium critical-speed/,
  );
  expect(JSON.parse((await whirlwatch("check", HOLE, "--machine", RIG_1, "--json")).stdout)).toMatchObject({
    rows: 764,
    rejected: 0,
    channels: { speed: { count: 764, min: 0, max: near(120, 0.01) } },
    alarms: [{ machine: "rig-1", rule: "critical-speed", peakPriority: "medium", state: "returned" }],
  });
});

test("replay --as stores every row under that id, with the alarms that check gives, and a second replay is not silent", async () => {
  const server = await serve({ machines: "examples/machines" });
  const machine = scratchFile("rig.yaml", RIG);
  const replay = () =>
    whirlwatch("replay", HOLE, "--machine", machine, "--as", "rig-1", "--broker", server.broker, "--pace", "400");
  expect(await replay()).toMatchObject({ status: 0, stderr: "" });

  await expect.poll(() => server.stored("rig-1", "speed")).toMatchObject({ count: 764 });
  const [offline] = JSON.parse((await whirlwatch("check", HOLE, "--machine", RIG_1, "--json")).stdout).alarms;
  const lasted = ({ raisedAt, clearedAt }) => Date.parse(clearedAt) - Date.parse(raisedAt);
  expect((await server.alarms("critical-speed")).map((alarm) => [alarm.message, lasted(alarm)])).toEqual([
    [offline.message, lasted(offline)],
  ]);

  await replay();
  await expect.poll(async () => (await server.get("/api/machines/rig-1")).notices.join()).toMatch(/replay/);
});

test("demo runs four rigs and four saws, labelled as simulated, and leaves nothing behind", async () => {
  const temporary = scratchFolder();
  const demo = await clientOf(launchWhirlwatch(["demo", "--port", "0", "--mqtt-port", "0"], { TMPDIR: temporary }));
  const kindsSending = async () =>
    (await demo.get("/api/machines")).flatMap(({ kind, channels }) => (channels.speed?.stale === false ? [kind] : []));
  await expect
    .poll(async () => (await kindsSending()).sort())
    .toEqual([...Array(4).fill("drill"), ...Array(4).fill("saw")]);
  expect(await demo.get("/api/status")).toMatchObject({ simulated: true, problems: [], rejected: {} });
  expect([await demo.stop("SIGINT"), readdirSync(temporary)]).toEqual([0, []]);
});

test("each flag of serve is also a variable", async () => {
  const data = `${scratchFolder()}/made/here`;
  const port = await freePort();
  const env = { WHIRLWATCH_DATA: data, WHIRLWATCH_PORT: String(port), WHIRLWATCH_MQTT_PORT: "0" };
  const { url } = await clientOf(launchWhirlwatch(["serve"], env));
  expect([url, existsSync(data)]).toEqual([`http://127.0.0.1:${port}`, true]);
});

describe("bad input exits 2 with one message and no stack trace", () => {
  const expectRefusal = ({ status, stdout, stderr }, message) => {
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toContain(message);
    expect(stderr.trim().split("\n")).toHaveLength(1);
  };

  test.each([
    [["analyze", "nowhere.yaml"], "cannot read nowhere.yaml: no such file"],
    [["analyze", RIG_1, "--feed", "200"], '--feed: 200 needs a unit, such as "200 kN"'],
    [["analyze", RIG_1, "--rods", "two"], "--rods: must be a whole number"],
    [["analyze", RIG_1, "--rim-rise", "5 K"], "--rim-rise does not apply to a drill"],
    [["check", HOLE], "--machine"],
    [["check", "examples", "--machine", RIG_1], "cannot read examples: it is a folder"],
    [["replay", HOLE, "--machine", RIG_1, "--pace", "0"], "--pace: must be a number, 1 or more"],
    [["serve", "--port", "80000"], "--port: must be a port"],
    [["serve", "--host", "no such"], "--host: must be an address"],
    [["serve", "--broker", "localhost"], "--broker: must be a URL"],
    [["serve", "--data", RIG_1], `cannot keep data in ${RIG_1}`],
  ])("%j", async (args, message) => expectRefusal(await whirlwatch(...args), message));

  test("a broker that is not there, without showing its password", async () => {
    const address = `127.0.0.1:${await freePort()}`;
    const result = await whirlwatch("replay", HOLE, "--machine", RIG_1, "--broker", `mqtt://rig:secret@${address}`);
    expectRefusal(result, `cannot reach the broker at mqtt://${address}: nothing is listening there`);
  });

  test("an impossible machine, a data folder in use, and ports that are taken", async () => {
    const first = await serve();
    const [port, mqttPort] = [first.url, first.broker].map((url) => new URL(url).port);
    const second = (...flags) =>
      whirlwatch("serve", "--data", scratchFolder(), "--port", "0", "--mqtt-port", "0", ...flags);
    const machines = scratchFolder({ "rig.yaml": RIG.replace("112 mm", "300 mm") });

    expectRefusal(await second("--machines", machines), "rig.yaml:7: string.rod.innerDiameter");
    expectRefusal(await second("--data", first.data), "another server is using this data folder");
    expectRefusal(await second("--mqtt-port", mqttPort), "Choose another with --mqtt-port");
    expect(await second("--port", port)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Choose another with --port"),
    });
  });
});
