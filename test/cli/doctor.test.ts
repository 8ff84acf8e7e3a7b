import { once } from "node:events";
import { readdirSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { compareClock } from "../../server/cli/doctor/clock";
import { serveInside } from "../support/inner-server";
import { DECKED, RIG } from "../support/machines";
import { needs } from "../support/needs";
import { ask, startPostgresql } from "../support/postgresql";
import { launchWhirlwatch, whirlwatch } from "../support/processes";
import { scratchFile, scratchFolder } from "../support/scratch";
import { freePort, influxd, mosquitto } from "../support/services";

const ANY_PORTS = ["--port", "0", "--mqtt-port", "0"];

async function doctor(flags, env) {
  const { output, exited } = launchWhirlwatch(["doctor", "--json", ...ANY_PORTS, ...flags], env);
  const status = await exited;
  const results = JSON.parse(output.stdout);
  const said = (verdict) =>
    Object.fromEntries(
      results
        .filter((each) => each.verdict === verdict)
        .map((each) => [each.check, `${each.text} ${each.remedy ?? ""}`]),
    );
  return { status, ok: said("ok"), warnings: said("warning"), faults: said("fault") };
}

async function takenPort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return String(server.address().port);
}

test("doctor finds nothing wrong beside a running server", async () => {
  const { data, url } = await serveInside();
  const { status, ok, faults } = await doctor(["--data", data, "--port", new URL(url).port]);
  expect([status, faults]).toEqual([0, {}]);
  expect(ok).toMatchObject({
    folder: expect.stringContaining("a server is running"),
    records: expect.stringContaining("0 admins"),
  });
});

test.each([
  [RIG, { machines: expect.stringContaining("rig has no deck") }],
  [DECKED, { machines: undefined }],
])("doctor says what a rig with no deck assumes: %#", async (text, expected) => {
  const { warnings } = await doctor(["--data", scratchFolder(), "--machines", scratchFolder({ "rig.yaml": text })]);
  expect({ machines: warnings.machines }).toEqual(expected);
});

test("doctor names every fault in one go, with its remedy", async () => {
  const closed = `127.0.0.1:${await freePort()}`;
  const machines = scratchFolder({ "rig.yaml": RIG.replace("150 rpm", "150 kN") });
  const data = scratchFolder({ "restore-unfinished": "", "records.sqlite": "not a database ".repeat(100) });
  const flags = [
    "--data",
    data,
    "--machines",
    machines,
    "--port",
    await takenPort(),
    "--broker",
    `mqtt://${closed}`,
    "--influx",
    `http://${closed}`,
  ];
  const { status, faults, warnings } = await doctor(flags, { WHIRLWATCH_BROKRE: "x" });
  expect(status).toBe(1);
  expect(faults).toEqual({
    ports: expect.stringContaining("the port is taken. Choose another with --port"),
    folder: expect.stringContaining("was cut short"),
    machines: expect.stringMatching(/rig\.yaml.*maxSpeed/),
    broker: expect.stringContaining("check --broker"),
    records: expect.stringContaining("Restore it from a backup"),
    history: expect.stringContaining("check --influx"),
  });
  expect(warnings.settings).toMatch(/WHIRLWATCH_BROKRE.*WHIRLWATCH_BROKER/);
});

describe("on a plant's own services", () => {
  needs("mosquitto", "influxd", "postgres", "initdb");

  test("doctor reaches each, and changes nothing", async () => {
    const [broker, influx, postgres] = await Promise.all([
      (await mosquitto()).start(),
      (await influxd()).start(),
      startPostgresql(),
    ]);
    onTestFinished(postgres.remove);
    const [data, database] = [scratchFolder(), await postgres.newDatabase()];
    const flags = ["--data", data, "--broker", broker.url, "--influx", influx.url, "--database", database];
    const { faults, ok } = await doctor([...flags, "--public-url", "https://monitor.mine.example"]);
    expect(faults).toEqual({ records: expect.stringContaining("whirlwatch user add NAME --database") });
    expect(ok).toMatchObject({
      broker: expect.stringContaining("subscribed"),
      history: expect.stringContaining("InfluxDB answers"),
    });
    expect([readdirSync(data), await ask(database, "SELECT FROM pg_tables WHERE schemaname = 'public'")]).toEqual([
      [],
      [],
    ]);
  });
});

test("a clock that is apart from a store's is told which way", () => {
  expect(compareClock("InfluxDB", 103e6, () => 100e6).verdict).toBe("ok");
  expect(compareClock("InfluxDB", 40e6, () => 100e6).text).toBe("InfluxDB's clock is 60 s behind this one");
});

test("a data folder that cannot be made gets one line", async () => {
  const data = join(scratchFile("file", ""), "data");
  const { status, stderr } = await whirlwatch("serve", "--data", data, ...ANY_PORTS);
  expect([status, stderr.trim().split("\n")]).toEqual([
    2,
    [expect.stringContaining(`cannot keep data in ${data}: it is not a folder`)],
  ]);
});
