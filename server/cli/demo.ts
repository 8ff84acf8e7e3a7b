import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import getPort from "get-port";
import { DEMO_MACHINES, prepareDemoFleet } from "../../simulators/demo-fleet";
import { causeOf, InputError } from "../lib/errors";
import { readFlags } from "../lib/flags";
import { systemClock } from "../lib/time";
import { settingsSchema } from "../runtime/settings";
import { startSurfacePool, type SurfacePool } from "../runtime/threads/surface-pool";
import { createLog } from "./log";
import { startServer } from "./server";
import type { Flags } from "./setting";
import { stopRequested } from "./stop-signal";

const host = "127.0.0.1";

export async function demo(flags: Flags): Promise<void> {
  const ports = readFlags(settingsSchema.pick({ port: true, mqttPort: true }).partial(), flags);
  const { port = await getPort({ host, port: 3000 }), mqttPort = await getPort({ host, port: 1883 }) } = ports;
  const stopping = stopRequested();
  // The simulators and the server need the same surfaces, and building them is most of the wait.
  const surfacePool = startSurfacePool();
  await runDemo({ port, mqttPort, surfacePool }, stopping).finally(surfacePool.stop);
}

async function runDemo(
  options: { port: number; mqttPort: number; surfacePool: SurfacePool },
  stopping: Promise<unknown>,
): Promise<void> {
  const startDemoFleet = await prepareDemoFleet((model, order) =>
    options.surfacePool.surfaces(model, order, { urgency: "live" }),
  );
  const data = await mkdtemp(join(tmpdir(), "whirlwatch-demo-")).catch((error: unknown) => {
    throw new InputError(
      `cannot keep the demo's data in ${tmpdir()}: ${causeOf(error)}. Name another folder in TMPDIR.`,
    );
  });
  try {
    const server = await startServer({
      ...options,
      data,
      machines: DEMO_MACHINES,
      host,
      simulated: true,
      clock: systemClock,
      log: createLog("warn"),
    });
    try {
      const stopFleet = await startDemoFleet(server.brokerUrl, systemClock);
      console.log(`\nwhirlwatch is running a simulated fleet. Open ${server.url}`);
      console.log(`Its broker is at ${server.brokerUrl}. Ctrl-C stops it and removes its data.`);
      await stopping;
      await stopFleet();
    } finally {
      await server.stop();
    }
  } finally {
    await rm(data, { recursive: true, force: true });
  }
}
