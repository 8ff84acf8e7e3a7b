import { join } from "node:path";
import { readMachineFile } from "../server/machines/file";
import type { Machine } from "../server/machines/kinds";
import { packagePath } from "../server/paths";
import { repeat } from "../server/repeat";
import { MILLISECOND, SECOND, type Clock, type Micros } from "../server/time";
import { DEMO_SCRIPTS } from "./demo-scripts";
import { simulateDrill } from "./drill";
import { connectPublisher } from "./publisher";
import { simulateSaw } from "./saw";
import { seededSensor, type Simulation } from "./script";

export const DEMO_MACHINES = packagePath("examples/machines");

const INTERVAL: Micros = 250 * MILLISECOND;
/** Sent first, so that the trends do not start empty. */
const LEAD_IN: Micros = 240 * SECOND;

export async function demoSimulations(): Promise<{ machine: Machine; simulation: Simulation }[]> {
  return Promise.all(
    Object.entries(DEMO_SCRIPTS).map(async ([id, script]) => {
      const { machine } = await readMachineFile(join(DEMO_MACHINES, `${id}.yaml`));
      if (machine.kind === "drill") return { machine, simulation: simulateDrill(machine, script) };
      if (machine.kind === "saw" && "rimRise" in script) return { machine, simulation: simulateSaw(machine, script) };
      throw new Error(`the script for ${id} does not fit a ${machine.kind}`);
    }),
  );
}

/** Publishes the example machines' scripts, from second 0 now, until it is stopped. */
export async function startDemoFleet(broker: string, clock: Clock): Promise<() => Promise<void>> {
  const simulations = await demoSimulations();
  const publisher = await connectPublisher(broker);
  const sensor = seededSensor(1);
  const start = clock();
  let next = start - LEAD_IN;

  async function publishDue(): Promise<void> {
    const now = clock();
    const times: Micros[] = [];
    // A laptop that slept has a gap, as a machine that was switched off does.
    for (next = Math.max(next, now - LEAD_IN); next <= now; next += INTERVAL) times.push(next);
    for (const { machine, simulation } of simulations) {
      const samples = times.map((time) => ({ time, values: simulation((time - start) / SECOND, sensor) }));
      await publisher.publish(machine.id, samples);
    }
  }

  await publishDue();
  const stop = repeat(INTERVAL / MILLISECOND, publishDue);
  return async () => {
    await stop();
    await publisher.close();
  };
}
