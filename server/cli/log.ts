import { pino, type Level, type Logger } from "pino";

/** JSON lines on stderr, which leaves stdout to what a person or a script has to read. */
export function createLog(level: Level): Logger {
  // A log on a full disk must not end the watch.
  process.stderr.on("error", () => undefined);
  const log = pino(
    {
      level,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
    },
    process.stderr,
  );
  // Node would write these as plain text, which a collector of logs would drop or split up.
  process.removeAllListeners("warning").on("warning", (warning) => log.warn(warning));
  process.on("uncaughtException", (error) => {
    log.fatal(error);
    process.exit(1);
  });
  return log;
}
