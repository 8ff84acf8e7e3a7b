// Finds files, exports and dependencies that nothing uses. `npm run lint` runs it.
export default {
  entry: [
    "server/cli/main.ts",
    "server/library/physics.ts",
    // Threads are started by the name of their file.
    "server/**/*worker.ts",
    "server/runtime/threads/drawing-jobs.ts",
    "bench/*.{js,ts}",
    "bench/harness/allocation-probe.js",
    "scripts/*.js",
    "test/**/*.js",
  ],
  ignoreBinaries: ["mount", "umount", "prlimit", "mosquitto_passwd", "openssl"],
};
