import { join } from "node:path";
import type { Sample } from "../server/core/machines/channels";
import type { Machine } from "../server/core/machines/kinds";
import type { Surfaces } from "../server/core/machines/surfaces";
import { readMachineFile } from "../server/inputs/machine-files/file";
import { packagePath } from "../server/lib/paths";
import { repeat } from "../server/lib/repeat";
import { SECOND, type Clock, type Micros } from "../server/lib/time";
import { demoAccelerometer } from "./demo-accelerometer";
import { connectPublisher } from "./publisher";
import { simulateMachine } from "./simulators";

export const DEMO_MACHINES = packagePath("examples/machines");

const BEAT_MS = 250;
/** Sent first, so that the trends do not start empty. */
const LEAD_IN_SECONDS = 150;
/** Of the lead-in, only this much has a waveform, which takes time to analyse. */
const WAVEFORM_LEAD_IN: Micros = 30 * SECOND;
/** Second 0 of the demo is second `from` of each script, which then comes round again and again. */
const DEMO = [
  // The bit is about to reach the depth at which a mode comes down onto the driller's speed.
  { id: "rig-1", scenario: "no-advice", from: 285, rate: 10 },
  { id: "rig-2", scenario: "normal", from: 180, rate: 5 },
  { id: "hammer-rig", scenario: "normal", from: 160, rate: 5 },
  // A deep hole has no end to start again from, so it takes the whole day.
  { id: "core-rig", scenario: "shift", from: 420, rate: 2 },
  // The lead-in falls within the pause.
  { id: "saw-1", scenario: "overheating", from: 0, pause: 900 },
  { id: "saw-2", scenario: "normal", from: 60 },
  { id: "gang-saw", scenario: "shift", from: 900, rate: 2 },
  { id: "panel-saw", scenario: "shift", from: 900, rate: 2 },
];

export interface DemoMachine {
  machine: Machine;
  /** The samples since the last call, up to a time that counts from second 0 of the demo. */
  samplesUpTo: (time: Micros) => Sample[];
}

export function demoMachines(surfaces: Surfaces): Promise<DemoMachine[]> {
  return Promise.all(
    DEMO.map(async ({ id, from, ...order }, seed) => {
      const { machine } = await readMachineFile(join(DEMO_MACHINES, `${id}.yaml`));
      const samples = (await simulateMachine(machine, { ...order, seed, surfaces })).samples(from - LEAD_IN_SECONDS);
      const withWaveform = demoAccelerometer(machine, -WAVEFORM_LEAD_IN);
      let next = samples.next().value;
      function samplesUpTo(time: Micros): Sample[] {
        const due: Sample[] = [];
        for (; next.time - from * SECOND <= time; next = samples.next().value)
          due.push({ ...next, time: next.time - from * SECOND });
        return withWaveform(due);
      }
      return { machine, samplesUpTo };
    }),
  );
}

/** Does the slow work first, so that a server which starts afterwards does not wait for data and call that silence. */
export async function prepareDemoFleet(
  surfaces: Surfaces,
): Promise<(broker: string, clock: Clock) => Promise<() => Promise<void>>> {
  const machines = (await demoMachines(surfaces)).map(({ machine, samplesUpTo }): DemoMachine => {
    const leadIn = samplesUpTo(0);
    return { machine, samplesUpTo: (time) => [...leadIn.splice(0), ...samplesUpTo(time)] };
  });
  return (broker, clock) => publishFleet(machines, broker, clock);
}

/** From second 0 now, until it is stopped. */
async function publishFleet(machines: DemoMachine[], broker: string, clock: Clock): Promise<() => Promise<void>> {
  const publisher = await connectPublisher(broker);
  let [start, published] = [clock(), clock()];

  async function publishDue(): Promise<void> {
    const now = clock();
    // A laptop that slept has a gap, as a machine that was switched off does.
    if (now - published > LEAD_IN_SECONDS * SECOND) start += now - published;
    published = now;
    for (const { machine, samplesUpTo } of machines) {
      const samples = samplesUpTo(now - start).map((sample) => ({ ...sample, time: start + sample.time }));
      await publisher.publish(machine.id, samples);
    }
  }

  await publishDue();
  const stop = repeat(BEAT_MS, publishDue);
  return async () => {
    await stop();
    await publisher.close();
  };
}
