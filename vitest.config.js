import { readdirSync, readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";

const TESTS = readdirSync("test", { recursive: true })
  .filter((name) => name.endsWith(".test.ts"))
  .map((name) => `test/${name.replaceAll("\\", "/")}`);

/** A test file that imports one of these starts a server, a command, a service or a browser. */
const STARTERS =
  /from "(\.\/plant|node:child_process|[./]+support\/(browser|inner-server|manual|needs|plant|postgresql|processes|server|services))"/;
/** These start nothing, and take longer than all the other quick tests together: whole shifts, large files, fine meshes. */
const LONG = [
  "test/contract/contract.test.ts",
  "test/decoders/fuzz.test.ts",
  "test/history/duckdb.test.ts",
  "test/physics/published.test.ts",
  "test/physics/saw.test.ts",
  "test/recordings/formats.test.ts",
  "test/recordings/recording.test.ts",
  "test/shifts/rigs.test.ts",
  "test/shifts/saws.test.ts",
  "test/simulators/scenarios.test.ts",
];
const isQuick = (file) => !LONG.includes(file) && !STARTERS.test(readFileSync(file, "utf8"));

/** These run twice: with their records on SQLite, and on PostgreSQL. */
const OF_RECORDS = [
  "test/access/sign-in.test.ts",
  "test/alarms/report.test.ts",
  "test/exposure/tools.test.ts",
  "test/notify/notifier.test.ts",
  "test/records/records.test.ts",
  "test/server/machine-files.test.ts",
  "test/vibration/archive.test.ts",
];

export default defineConfig({
  test: {
    setupFiles: ["test/support/seed.ts"],
    // Loading the source afresh for each file would take a quarter of the time.
    isolate: false,
    // Many tests wait for other processes, so even two cores have room for three.
    maxWorkers: 3,
    // Limits on a hang, not on speed: many tests start real processes, on machines of any size.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000 } },
    projects: [
      { extends: true, test: { name: "quick", include: TESTS.filter(isQuick) } },
      { extends: true, test: { name: "slow", include: TESTS.filter((file) => !isQuick(file)) } },
      {
        extends: true,
        test: { name: "postgresql", include: OF_RECORDS, setupFiles: ["test/support/on-postgresql.ts"] },
      },
    ],
  },
});
