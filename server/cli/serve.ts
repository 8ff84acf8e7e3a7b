import { readFlags } from "../flags";
import { startServer } from "../server";
import { settingsSchema } from "../settings";
import { systemClock } from "../time";
import { createLog, stopRequested } from "./process";
import type { Flags } from "./program";

export async function serve(flags: Flags): Promise<void> {
  const settings = readFlags(settingsSchema, flags);
  const stopping = stopRequested();
  const server = await startServer({ ...settings, clock: systemClock, log: createLog("info") });
  console.log(`whirlwatch is at ${server.url}, taking data from ${server.brokerUrl}`);
  await stopping;
  await server.stop();
}
