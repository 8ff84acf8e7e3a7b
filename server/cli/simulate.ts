import { writeFile } from "node:fs/promises";
import { z } from "zod";
import { simulatedCsv } from "../../simulators/recorder";
import { runOnce } from "../../simulators/simulation";
import { simulateMachine } from "../../simulators/simulators";
import { cachedSurfaces } from "../core/machines/surfaces";
import { at } from "../core/physics/sequence";
import { readMachineFile } from "../inputs/machine-files/file";
import { causeOf, InputError } from "../lib/errors";
import { readFlags } from "../lib/flags";
import { counted, showDuration } from "../shared/display";
import { publish, publishFlags } from "./publishing";
import type { Flags } from "./setting";

const seedError = "must be a whole number from 0 to 2147483647";
const rateError = "must be from 0.1 to 2000 samples a second";

const simulateFlags = publishFlags.extend({
  scenario: z.string(),
  seed: z.coerce
    .number(seedError)
    .int(seedError)
    .min(0, seedError)
    .lt(2 ** 31, seedError),
  rate: z.coerce.number(rateError).min(0.1, rateError).max(2000, rateError).optional(),
  out: z.string().min(1, "must name a file").optional(),
});

export async function simulate(path: string, flags: Flags): Promise<void> {
  const { scenario, seed, rate, out, ...publishing } = readFlags(simulateFlags, flags);
  const { machine } = await readMachineFile(path);
  const simulation = await simulateMachine(machine, { scenario, seed, rate, surfaces: cachedSurfaces() });
  const samples = runOnce(simulation);
  const length = showDuration(simulation.seconds);

  if (out !== undefined) {
    const title = `Simulated data: ${machine.id} in the scenario ${scenario} with seed ${seed}`;
    await writeFile(out, simulatedCsv(title, samples)).catch((error: unknown) => {
      throw new InputError(`cannot write ${out}: ${causeOf(error)}`);
    });
    return console.log(`Wrote ${length} of simulated data, in ${counted(samples.length, "row")}, to ${out}`);
  }

  const id = publishing.as ?? machine.id;
  const all = { batches: () => [samples], from: 0, to: at(samples, samples.length - 1).time };
  await publish(all, id, publishing, () =>
    console.log(`Publishing ${length} of simulated data (${scenario}) to whirlwatch/${id}`),
  );
}
