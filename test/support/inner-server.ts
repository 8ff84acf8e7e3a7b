import { pino } from "pino";
import { onTestFinished } from "vitest";
import { startServer } from "../../server/cli/server";
import { systemClock } from "../../server/lib/time";
import { settingsSchema } from "../../server/runtime/settings";
import { scratchFolder } from "./scratch";

/** A server in this process, whose clock `skip` moves on, and whose whole log is in `logged`. */
export async function serveInside(flags = {}) {
  const settings = settingsSchema.parse({
    data: scratchFolder(),
    database: process.env.WHIRLWATCH_DATABASE,
    host: "127.0.0.1",
    port: "0",
    mqttPort: "0",
    ...flags,
  });
  const logged = [];
  let skipped = 0;
  const server = await startServer({
    ...settings,
    clock: () => systemClock() + skipped,
    log: pino({ level: "trace" }, { write: (line) => logged.push(line) }),
  });
  onTestFinished(server.stop);
  return { ...server, data: settings.data, logged, skip: ({ seconds }) => (skipped += seconds * 1e6) };
}
