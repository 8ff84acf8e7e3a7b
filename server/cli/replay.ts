import { readFlags } from "../lib/flags";
import { SECOND } from "../lib/time";
import { counted, showDuration } from "../shared/display";
import { publish, publishFlags } from "./publishing";
import { describeRecording, withRecording } from "./recording";
import type { Flags } from "./setting";

export async function replayRecording(path: string, flags: Flags): Promise<void> {
  const publishing = readFlags(publishFlags, flags);
  const { pace, as } = publishing;
  await withRecording(path, flags, async ({ machine, recording }) => {
    const { from, to, rows } = recording;
    const id = as ?? machine.id;
    const seconds = (to - from) / SECOND;

    await publish({ batches: recording.samples, from, to }, id, publishing, () => {
      console.log(`${describeRecording(recording, machine)}\n`);
      console.log(`Replaying ${showDuration(seconds)} in ${showDuration(seconds / pace)}, to whirlwatch/${id}`);
    });

    console.log(`Published ${counted(rows, "row")}. A server takes them if it has a machine with the id ${id}.`);
    if (pace > 1) {
      console.log(
        "Another replay would overlap this one in time. To keep the two apart, copy the machine file with a new id and use --as.",
      );
    }
  });
}
