import { pino, type Logger } from "pino";

/** To stderr, which leaves stdout to what a person or a script has to read. */
export function createLog(level: "info" | "warn"): Logger {
  // A log on a full disk must not end the watch.
  process.stderr.on("error", () => undefined);
  return pino(
    {
      level,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
    },
    process.stderr,
  );
}

/** Resolves at the first SIGINT or SIGTERM. Later ones do nothing, since npm passes on a Ctrl-C that we also got. */
export function stopRequested(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, resolve);
  });
}
