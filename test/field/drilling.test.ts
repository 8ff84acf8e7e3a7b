import { describe, expect, test } from "vitest";
import { OfflineRun } from "../../server/core/monitor/offline";
import { readMachineFile } from "../../server/inputs/machine-files/file";
import { openRecording } from "../../server/inputs/recordings/open";
import { recordingOptions } from "../../server/inputs/recordings/options";
import { openPage } from "../support/browser";
import { machineOf, RIG } from "../support/machines";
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
  test("pason.csv runs in the approach band, and its bit sticks and slips", async () => {
    expect(await check(...recording("pason.csv"))).toMatchObject({
      rows: 3996,
      rejected: 0,
      channels: {
        speed: { count: 3996, max: 85.77 },
        torque: { max: near(45709, 1e-4) },
        feed: { max: near(660116, 1e-5) },
      },
      alarms: [
        { rule: "critical-speed", peakPriority: "medium" },
        // The driller passes through the zone on the way up to speed.
        { rule: "parametric", peakPriority: "medium" },
        {
          rule: "stick-slip",
          peakPriority: "high",
          raisedAt: expect.toSatisfy((time) => time < "2019-03-11T10:47"),
          clearedAt: expect.toSatisfy((time) => time > "2019-03-11T11:45"),
        },
      ],
    });
  });

  test("volve.csv raises nothing, and is too slow to show stick-slip", async () => {
    expect(await check(...recording("volve.csv", "volve"))).toMatchObject({
      rows: 8499,
      channels: { speed: { max: near(171, 0.005) } },
      alarms: [],
      blind: expect.arrayContaining([
        expect.objectContaining({ rule: "stick-slip", why: expect.stringContaining("0.25 Hz") }),
      ]),
    });
  });

  test("mudlog.csv asks for its date order and its unit, and is read once it is told", async () => {
    expect((await whirlwatch("check", ...recording("mudlog.csv"))).stderr).toMatch(
      /--date-order mdy[^]*--column 'feed=Weight-on-Bit \(surf;avg\):kN'/,
    );
    const told = await check(
      ...recording("mudlog.csv"),
      "--date-order",
      "mdy",
      ...columns("feed=Weight-on-Bit (surf;avg):kN"),
    );
    expect(told).toMatchObject({
      rows: 4648,
      rejected: 0,
      channels: { speed: { count: 3505, max: near(111, 0.005) } },
    });
  });

  test("geotechnical.guh asks which of three speeds is meant, and what its pressure stands for", async () => {
    expect((await whirlwatch("check", ...recording("geotechnical.guh"))).stderr).toMatch(
      /RotationShaft.*--column 'speed=RotationTool'.*RotationTach[^]*PressurePulldown is in bar/,
    );
    expect(
      await check(
        ...recording("geotechnical.guh"),
        ...columns("speed=RotationTool:rpm", "feed=PressurePulldown:0.5 kN/bar"),
      ),
    ).toMatchObject({ rows: 5405, rejected: 0, channels: { speed: { max: 231 }, depth: { max: 12.31 } } });
  });

  test("laboratory.csv has 53 s at 1 kHz, and its bit stalls", async () => {
    const choices = columns("speed=Input Speed", "bitSpeed=Output Speed", "feed=Weight on bit:N");
    expect(await check(...recording("laboratory.csv"), ...choices)).toMatchObject({
      rows: 53_000,
      rejected: 0,
      channels: { bitSpeed: { count: 53_000, min: expect.toSatisfy((rpm) => rpm < 1) } },
      origins: { time: "Time, taken as seconds" },
    });
  });

  test("headerless.csv is read by the numbers of its columns", async () => {
    const told = await check(
      ...recording("headerless.csv"),
      ...columns("time=1", "speed=5", "torque=9:ft*lbf"),
      "--feed",
      "0 kN",
    );
    expect(told).toMatchObject({ rows: 50_000, rejected: 0, channels: { speed: { min: 0 } } });
  });

  test("timed.las has no speed, feed or torque, by its own null", async () => {
    expect((await whirlwatch("check", ...recording("timed.las"))).stderr).toContain("TopDrvSpeed has no values");
    const { rows, channels } = await check(...recording("timed.las"), "--speed", "60 rpm", "--feed", "0 kN");
    expect([rows, Object.keys(channels)]).toEqual([21, ["speed", "feed"]]);
  });

  test("averages.xlsx counts minutes", async () => {
    const flags = [...recording("averages.xlsx"), ...columns("feed=60sec_WOB:klbf")];
    expect((await whirlwatch("check", ...flags)).stderr).toContain("--column 'time=time:min'");
    expect((await whirlwatch("check", ...flags, ...columns("time=time:min"))).stdout).toContain(
      "120 rows read and 0 skipped: 1 h 59 min",
    );
  });

  test("no-clock.csv is refused, with the flag that it needs", async () => {
    expect(await whirlwatch("check", ...recording("no-clock.csv"))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--rate"),
    });
  });
});

describe("the stick-slip index", () => {
  /** Gives its values between two times, in seconds from the start, lowest first. */
  async function indexOf(name, machine, flags = {}) {
    const opened = await openRecording(`${FOLDER}/drilling/${name}`, machine, recordingOptions.parse(flags));
    const computed = [];
    const run = new OfflineRun(machine, { onComputed: (sample) => computed.push(sample) });
    for await (const batch of opened.batches()) run.judge(batch);
    return (from, to) => {
      const within = computed.filter(({ time }) => time >= opened.from + from * 1e6 && time <= opened.from + to * 1e6);
      return within.flatMap(({ values }) => values.stickSlip ?? []).sort((a, b) => a - b);
    };
  }

  test("of pason.csv is about 1 to 2, from 10:47 to 11:45", async () => {
    const { machine } = await readMachineFile(`${FOLDER}/machines/pason.yaml`);
    const indices = (await indexOf("pason.csv", machine))(340, 3820);
    expect(indices[0]).toBeGreaterThan(1);
    expect(indices.at(-1)).toBeLessThan(2.2);
  });

  test("of laboratory.csv is about 0.5 at 8 to 10 s, and 0.9 or more from 12 s on", async () => {
    const flags = { column: ["speed=Input Speed", "bitSpeed=Output Speed", "feed=Weight on bit:N"] };
    const between = await indexOf("laboratory.csv", machineOf(RIG), flags);
    expect(between(8, 10.5)[0]).toEqual(near(0.5, 0.1));
    expect(between(14, 53)[0]).toBeGreaterThan(0.9);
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
    const live = (await server.get("/api/alarms?machine=pason")).filter(({ rule }) => rule !== "no-data");
    expect(live.map(beforeEnd(end))).toEqual(offline.map(beforeEnd("2019-03-11T11:47:55Z")));

    await page.getByRole("region", { name: "Open alarms" }).getByText("Critical speed", { exact: true }).waitFor();
    await page.getByRole("figure", { name: "Speed trend" }).locator(".band-medium path").first().waitFor();
    expect(faults).toEqual([]);
  });
});
