import { describe, expect, test } from "vitest";
import { openPage } from "../support/browser";
import { near } from "../support/near";
import { needs, skipBecause } from "../support/needs";
import { whirlwatch } from "../support/processes";
import { serve } from "../support/server";
import { influxd } from "../support/services";

// Recordings of real rigs. They belong to others, so they are not part of the project.
const FOLDER = process.env.WHIRLWATCH_FIELD_DATA;
if (!FOLDER) skipBecause("WHIRLWATCH_FIELD_DATA does not name a folder of field recordings");

const recording = (name, machine = "pason") => [
  `${FOLDER}/drilling/${name}`,
  "--machine",
  `${FOLDER}/machines/${machine}.yaml`,
];
const check = async (...args) => JSON.parse((await whirlwatch("check", ...args, "--json")).stdout);
const columns = (...choices) => choices.flatMap((choice) => ["--column", choice]);

describe("check", () => {
  test("pason.csv runs in the approach band", async () => {
    expect(await check(...recording("pason.csv"))).toMatchObject({
      rows: 3996,
      rejected: 0,
      channels: {
        speed: { count: 3996, max: 85.77 },
        torque: { max: near(45709, 1e-4) },
        feed: { max: near(660116, 1e-5) },
      },
      alarms: [{ rule: "critical-speed", peakPriority: "medium" }],
    });
  });

  test("volve.csv raises nothing", async () => {
    expect(await check(...recording("volve.csv", "volve"))).toMatchObject({
      rows: 8499,
      channels: { speed: { max: near(171, 0.005) } },
      alarms: [],
    });
  });

  test("mudlog.csv asks for its date order, and is read once it is told", async () => {
    expect((await whirlwatch("check", ...recording("mudlog.csv"))).stderr).toContain("--date-order");
    const told = await check(...recording("mudlog.csv"), "--date-order", "mdy", "--feed", "0 kN");
    expect(told).toMatchObject({ rows: 4648, channels: { speed: { count: 3505, max: near(111, 0.005) } } });
  });

  test("headerless.csv is read by the numbers of its columns", async () => {
    const told = await check(
      ...recording("headerless.csv"),
      ...columns("time=1", "speed=5", "torque=9:ft*lbf"),
      "--feed",
      "0 kN",
    );
    expect(told).toMatchObject({ rows: 50_000, rejected: 0 });
  });

  test("no-clock.csv is refused, with the flag that it needs", async () => {
    expect(await whirlwatch("check", ...recording("no-clock.csv"))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--rate"),
    });
  });
});

describe.each(["DuckDB", "InfluxDB"])("pason.csv through the whole product, into %s", (store) => {
  needs("chromium", ...(store === "InfluxDB" ? ["influxd"] : []));

  test("every speed is stored, the critical speed sinks, and the alarms are those of check", async () => {
    const flags = store === "InfluxDB" ? ["--influx", (await (await influxd()).start()).url] : [];
    const server = await serve({ machines: `${FOLDER}/machines`, flags });
    const { page, faults } = await openPage(`${server.url}/machine/?id=pason`);
    expect(
      await whirlwatch("replay", ...recording("pason.csv"), "--broker", server.broker, "--pace", "400"),
    ).toMatchObject({ status: 0 });

    await expect.poll(() => server.stored("pason", "speed")).toMatchObject({ count: 3996, max: 85.77 });
    expect(await server.stored("pason", "criticalSpeed1")).toMatchObject({
      max: expect.toSatisfy((rpm) => rpm > 130),
      min: expect.toSatisfy((rpm) => rpm < 101),
    });

    const { time: end } = await server.get("/api/machines/pason");
    const beforeEnd =
      (last) =>
      ({ message, peakPriority, raisedAt, clearedAt }) => [
        message,
        peakPriority,
        ...[raisedAt, clearedAt].map((time) => time && Date.parse(last) - Date.parse(time)),
      ];
    const offline = (await check(...recording("pason.csv"))).alarms;
    expect((await server.alarms("critical-speed")).map(beforeEnd(end))).toEqual(
      offline.map(beforeEnd("2019-03-11T11:47:55Z")),
    );

    await page.getByRole("region", { name: "Open alarms" }).getByText("Critical speed", { exact: true }).waitFor();
    await page.getByRole("figure", { name: "Speed trend" }).locator(".band-medium path").first().waitFor();
    expect(faults).toEqual([]);
  });
});
