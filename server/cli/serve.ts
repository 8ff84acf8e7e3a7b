import { readFlags } from "../lib/flags";
import { systemClock } from "../lib/time";
import { requireWritable } from "../lib/writable";
import { settingsSchema } from "../runtime/settings";
import { tuneEngine } from "./engine";
import { createLog } from "./log";
import { startServer } from "./server";
import type { Flags } from "./setting";
import { stopRequested } from "./stop-signal";

/** Service managers commonly kill after 10 s. */
const LONGEST_STOP_MS = 9000;

export async function serve(flags: Flags): Promise<void> {
  const settings = readFlags(settingsSchema, flags);
  await requireWritable(settings.data);
  tuneEngine();
  const stopping = stopRequested();
  const log = createLog(settings.logLevel ?? "info");
  const server = await startServer({ ...settings, clock: systemClock, log });
  console.log(`whirlwatch is at ${server.url}, taking data from ${server.brokerUrl}`);
  await stopping;
  setTimeout(() => {
    log.error("a part did not stop in time; what was acknowledged is safe in the journal");
    process.exit(1);
  }, LONGEST_STOP_MS).unref();
  await server.stop();
}
