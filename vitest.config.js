import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.{ts,js}"],
    setupFiles: ["test/support/seed.ts"],
    // Many tests wait for other processes, so even two cores have room for three.
    maxWorkers: 3,
    // Limits on a hang, not on speed: many tests start real processes, on machines of any size.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000 } },
  },
});
