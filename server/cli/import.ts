import type { MachineSample, Sample } from "../core/machines/channels";
import { machineId } from "../core/machines/shared-keys";
import { storedPartsOf } from "../core/machines/waveform";
import { OfflineRun } from "../core/monitor/offline";
import type { Recording } from "../inputs/recordings/recording";
import { showTime } from "../inputs/recordings/summary";
import { InputError } from "../lib/errors";
import { readFlags } from "../lib/flags";
import { MINUTE, systemClock } from "../lib/time";
import { settingsSchema } from "../runtime/settings";
import { openDestination } from "../services/imports/destination";
import { counted } from "../shared/display";
import { describeRecording, withRecording } from "./recording";
import type { Flags } from "./setting";

const importFlags = settingsSchema
  .pick({
    data: true,
    influx: true,
    influxDatabase: true,
    influxToken: true,
    influxOrg: true,
    influxVersion: true,
    influxRetention: true,
  })
  .extend({ as: machineId.optional() });

const SAMPLES_PER_WRITE = 10_000;

export async function importRecording(path: string, flags: Flags): Promise<void> {
  const { as, ...settings } = readFlags(importFlags, flags);
  await withRecording(path, flags, async ({ machine, recording, showingProgress, warn }) => {
    mustLieInThePast(recording, path);
    const id = as ?? machine.id;
    const waiting: MachineSample[] = [];
    const keep = ({ time, values }: Sample): void => void waiting.push({ machine: id, time, values });
    // The limits are stored as the server would have stored them, so that the trends show them.
    const run = new OfflineRun(machine, { onNotice: warn, onComputed: keep });

    const destination = await openDestination(settings);
    try {
      console.log(`${describeRecording(recording, machine)}\n`);
      for await (const batch of showingProgress("importing", recording.samples())) {
        batch.flatMap(storedPartsOf).forEach(keep);
        run.judgeSamples(batch);
        if (waiting.length >= SAMPLES_PER_WRITE) await destination.write(waiting.splice(0));
      }
      if (waiting.length > 0) await destination.write(waiting);
    } finally {
      await destination.close();
    }

    const stretch = `${showTime(recording.from, recording)} to ${showTime(recording.to, recording)}`;
    console.log(`Imported ${counted(recording.rows, "row")}, from ${stretch}, into ${destination.place}.`);
    console.log(`They are in the history of the machine ${id}, where a server has one with that id.`);
    if (run.alarms.length > 0)
      console.log(`Its ${counted(run.alarms.length, "alarm")} stayed out of the alarm log: see check.`);
  });
}

function mustLieInThePast(recording: Recording, path: string): void {
  if (!recording.isDated)
    throw new InputError(`${path} has no dates. Say when its clock showed zero, as in --start 2026-03-14T06:00.`);
  if (recording.to > systemClock() + MINUTE) {
    const end = showTime(recording.to, recording);
    throw new InputError(`${path} runs until ${end}, which has not come yet. Check --time-zone and --date-order.`);
  }
}
