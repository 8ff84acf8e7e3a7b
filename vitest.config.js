import { defineConfig } from "vitest/config";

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
      { extends: true, test: { name: "all", include: ["test/**/*.test.{ts,js}"] } },
      {
        extends: true,
        test: { name: "postgresql", include: OF_RECORDS, setupFiles: ["test/support/on-postgresql.ts"] },
      },
    ],
  },
});
