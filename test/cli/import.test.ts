import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { handOver } from "../../server/storage/history/hand-over";
import { packSamples } from "../../server/storage/packed-rows";
import { PUMP, RIG } from "../support/machines";
import { near } from "../support/near";
import { needs } from "../support/needs";
import { whirlwatch } from "../support/processes";
import { wavOf } from "../support/recordings";
import { scratchFile, scratchFolder } from "../support/scratch";
import { serve } from "../support/server";
import { influxd } from "../support/services";

/** A minute in the rig's critical zone. */
const minuteFrom = (start) =>
  [
    "time,speed,feed (kN)",
    ...Array.from({ length: 60 }, (_, second) => `${start}:${String(second).padStart(2, "0")}Z,96,200`),
  ].join("\n");
const importing = (content, ...flags) =>
  whirlwatch("import", scratchFile("shift.csv", content), "--machine", scratchFile("rig.yaml", RIG), ...flags);

async function storedOn(server, day, channel, machine = "rig") {
  const stretch = `from=${day}T00:00:00Z&to=${day}T23:59:59Z&points=1`;
  return (await server.get(`/api/machines/${machine}/series?channel=${channel}&${stretch}`)).points;
}

test("a recording enters the history at its own times and only once, with the server stopped or running", async () => {
  const data = scratchFolder();
  const first = await importing(minuteFrom("2025-03-14T13:05"), "--data", data);
  expect(first).toMatchObject({ status: 0, stdout: expect.stringMatching(/Imported 60 rows.*DuckDB/) });

  const server = await serve({ data });
  const history = (day) => Promise.all(["speed", "criticalSpeed1"].map((channel) => storedOn(server, day, channel)));
  const before = await history("2025-03-14");
  expect(before).toMatchObject([[{ count: 60, mean: 96 }], [{ count: 60, mean: near(96.7, 0.01) }]]);

  const both = `${minuteFrom("2025-03-14T13:05")}\n${minuteFrom("2025-03-15T13:05")}`;
  expect(await importing(both, "--data", data)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("the server that runs on"),
  });
  await expect.poll(() => history("2025-03-15")).toMatchObject([[{ count: 60 }], [{ count: 60 }]]);
  expect(await history("2025-03-14")).toEqual(before);
  expect(await server.alarms("critical-speed")).toEqual([]);
  expect((await server.get("/api/machines/rig")).channels).toEqual({});
});

test("a WAV file gives the same vibration whether it is imported or replayed", async () => {
  // 1 g at 100 Hz is 11.04 mm/s RMS.
  const tone = wavOf(Array.from({ length: 24_000 }, (_, index) => [Math.sin((2 * Math.PI * index) / 80)]));
  const recording = [scratchFile("tone.wav", tone), "--machine", scratchFile("pump.yaml", PUMP)];
  const server = await serve();
  const results = await Promise.all([
    whirlwatch("import", ...recording, "--data", server.data, "--start", "2025-03-14T13:05"),
    whirlwatch("replay", ...recording, "--broker", server.broker, "--pace", "10"),
  ]);
  expect(results).toMatchObject([{ status: 0 }, { status: 0 }]);

  const vibration = { count: 3, mean: near(11.04, 0.01) };
  await expect.poll(() => storedOn(server, "2025-03-14", "vibration", "pump")).toMatchObject([vibration]);
  await expect.poll(() => server.stored("pump", "vibration")).toMatchObject(vibration);
});

describe("InfluxDB", () => {
  needs("influxd");

  test("takes a recording once, and its server's data folder is not filled in its stead", async () => {
    const flags = ["--influx", (await (await influxd()).start()).url];
    const server = await serve({ flags });
    for (const how of [flags, ["--data", server.data]])
      expect(await importing(minuteFrom("2025-03-14T13:05"), ...how)).toMatchObject({ status: 0 });
    expect(await storedOn(server, "2025-03-14", "speed")).toMatchObject([{ count: 60 }]);

    await server.stop();
    expect(await importing(minuteFrom("2025-03-14T13:05"), "--data", server.data)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("give its --influx flags"),
    });
  });
});

test.each([
  ["time (s),speed,feed (kN)\n0,96,200", "--start"],
  [minuteFrom("2199-01-01T00:00"), "has not come yet"],
])("a recording with no dates, or with future ones, is refused untouched", async (content, error) => {
  const data = scratchFolder();
  expect(await importing(content, "--data", data)).toMatchObject({ status: 2, stderr: expect.stringContaining(error) });
  expect(readdirSync(data)).toEqual([]);
});

test("samples that no server takes are taken back", async () => {
  const data = scratchFolder();
  await expect(handOver(data, packSamples([{ machine: "rig", time: 1, values: { speed: 1 } }]), 0)).rejects.toThrow(
    "no server takes",
  );
  expect(readdirSync(`${data}/imports`)).toEqual([]);
});
