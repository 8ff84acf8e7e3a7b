import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { influxMock } from "../support/influx-mock";
import { needs } from "../support/needs";
import { busyGateway } from "../support/plant";
import { whirlwatch } from "../support/processes";
import { scratchFolder } from "../support/scratch";
import { gateway, rows, serve } from "../support/server";
import { freePort, influxd, mosquitto } from "../support/services";

// Each of these is a long story.
vi.setConfig({ testTimeout: 300_000 });

const problemsOf = (server) => async () => (await server.get("/api/status")).problems.join("\n");
const lostBy = async ({ url }) =>
  Number(/^whirlwatch_samples_lost_total (\d+)/m.exec(await (await fetch(`${url}/metrics`)).text())[1]);

async function expectAlarmsGoOn(server) {
  await (
    await gateway(server.broker)
  )("rig", rows(Date.now() - 5000, 5, { speed: 97, feed: 200e3 }));
  await expect.poll(() => server.alarms("critical-speed")).toMatchObject([{ priority: "high" }]);
}

describe("Mosquitto", () => {
  needs("mosquitto");

  test("restarts twice under load, and nothing is lost or doubled", async () => {
    const broker = await (await mosquitto(`persistence true\npersistence_location ${scratchFolder()}/`)).start();
    const server = await serve({ flags: ["--broker", broker.url] });
    const load = busyGateway(broker.url);
    for (let restarts = 0; restarts < 2; restarts++) {
      await load.progress(1000);
      await broker.stop("SIGTERM");
      await expect.poll(problemsOf(server)).toContain("No data can arrive");
      await broker.start();
      await expect.poll(problemsOf(server)).toBe("");
    }
    await load.expectAllStoredOnce(server);
  });
});

describe("InfluxDB", () => {
  needs("influxd");

  test("answers 429, 500 and 400, stops, and hangs through a SIGTERM: alarms go on, and every sample arrives", async () => {
    const influx = await (await influxd()).start();
    const front = await influxMock(influx.url);
    const before = await serve({ flags: ["--influx", front.url, "--mqtt-port", String(await freePort())] });
    const load = busyGateway(before.broker);

    for (const status of [429, 500, 400]) {
      front.fault = () => [status, { error: "not now" }, status === 429 ? { "retry-after": "1" } : {}];
      await load.progress();
      await expect.poll(problemsOf(before)).toContain(`History is behind. InfluxDB: ${status} not now`);
      front.fault = undefined;
      await expect.poll(problemsOf(before)).toBe("");
    }

    await influx.stop();
    await load.progress();
    await expect.poll(problemsOf(before)).toContain("History is behind");
    await influx.start();
    await expect.poll(problemsOf(before)).toBe("");

    influx.signal("SIGSTOP");
    await load.progress(2000);
    await expectAlarmsGoOn(before);
    expect(await before.stop()).toBe(0);

    influx.signal("SIGCONT");
    const after = await serve(before);
    await load.expectAllStoredOnce(after);

    const second = await whirlwatch(
      "serve",
      "--data",
      after.data,
      "--port",
      "0",
      "--mqtt-port",
      "0",
      "--influx",
      front.url,
    );
    expect(second).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("another server is using this data folder"),
    });
    expect(await whirlwatch("user", "list", "--data", after.data)).toMatchObject({ status: 0 });
  });

  test("refuses one point, which blocks none behind it; then is down until the journal is full", async () => {
    const front = await influxMock((await (await influxd()).start()).url);
    const server = await serve({ flags: ["--influx", front.url, "--journal-limit", "64kB"] });
    front.fault = ({ body }) => (body.includes("torque=666") ? [400, { error: "unable to parse" }] : undefined);
    await (
      await gateway(server.broker)
    )("pump/torque", [1, 666, 2, 3]);
    await expect.poll(() => server.stored("pump", "torque")).toMatchObject({ count: 3, max: 3 });
    await expect.poll(problemsOf(server)).toContain("InfluxDB refused some values (400 unable to parse)");
    await expect
      .poll(() => readdirSync(join(server.data, "journal")))
      .toContainEqual(expect.stringMatching(/\.refused$/));

    await expectCountedLoss(server, "the journal has reached its size limit", {
      begin: () => (front.fault = () => [503, {}]),
      end: () => (front.fault = undefined),
    });
  });
});

describe("a full disk", () => {
  needs("prlimit");

  test("as a limit of nothing on the size of the server's files", async () => {
    const server = await serve();
    const limit = (size) => execFileSync("prlimit", ["--pid", String(server.pid), `--fsize=${size}:`]);
    await expectCountedLoss(server, "size limit", { begin: () => limit(0), end: () => limit("unlimited") });
    expect(await server.stop()).toBe(0);
    expect(await (await serve(server)).alarms("critical-speed")).toMatchObject([{ priority: "high" }]);
  });
});

/** The one case in which data is lost: it is still acknowledged and watched, and what is not stored is counted. */
async function expectCountedLoss(server, cause, fault) {
  const load = busyGateway(server.broker);
  await load.progress();
  fault.begin();
  // Enough to fill the smallest journal.
  await load.progress(2000);
  await expect
    .poll(() => server.alarms("storage"))
    .toContainEqual(
      expect.objectContaining({ priority: "high", clearedAt: null, message: expect.stringContaining(cause) }),
    );
  await load.progress();
  await expectAlarmsGoOn(server);
  expect(await problemsOf(server)()).toMatch(/Data is not being stored \(\d+ samples lost\)/);

  fault.end();
  await expect.poll(problemsOf(server)).not.toMatch(/not being|behind/);
  await load.progress();
  await load.finish();
  const stored = async (channel) => (await server.stored("pump", channel)).count;
  // The rig's ten rows came while nothing could be stored.
  await expect
    .poll(async () => (await stored("power")) + (await stored("oilPressure")) + (await lostBy(server)))
    .toBe(load.acknowledged + 10);
  expect(await problemsOf(server)()).toContain("History has a gap");
}
