import fc from "fast-check";

// The same cases on every run. Set WHIRLWATCH_TEST_SEED to try others.
fc.configureGlobal({ seed: Number(process.env.WHIRLWATCH_TEST_SEED ?? 1), numRuns: 200 });
