import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { connectPublisher } from "../../simulators/publisher";
import { replay } from "../../simulators/replayer";
import { readFlags } from "../flags";
import { counted, showDuration } from "../machines/display";
import { machineId } from "../machines/shared-keys";
import { brokerUrl } from "../settings";
import { MILLISECOND, SECOND, systemClock } from "../time";
import type { Flags } from "./program";
import { describeRecording, withRecording } from "./recording";

const paceError = "must be a number, 1 or more: a slower replay would publish times that have not come yet";

const replayFlags = z.object({
  broker: brokerUrl,
  pace: z.coerce.number(paceError).min(1, paceError),
  as: machineId.optional(),
});

export async function replayRecording(path: string, flags: Flags): Promise<void> {
  const { broker, pace, as } = readFlags(replayFlags, flags);
  await withRecording(path, flags, async ({ machine, recording }) => {
    const { from, to, rows } = recording;
    const id = as ?? machine.id;
    const seconds = (to - from) / SECOND;

    const publisher = await connectPublisher(broker);
    console.log(`${describeRecording(recording, machine)}\n`);
    console.log(`Replaying ${showDuration(seconds)} in ${showDuration(seconds / pace)}, to whirlwatch/${id}`);
    await replay(recording, {
      pace,
      clock: systemClock,
      sleep: (duration) => sleep(Math.max(0, duration / MILLISECOND)),
      publish: (due) => publisher.publish(id, due),
    }).finally(publisher.close);

    console.log(`Published ${counted(rows, "row")}. A server takes them if it has a machine with the id ${id}.`);
    if (pace > 1) {
      console.log(
        "Another replay would overlap this one in time. To keep the two apart, copy the machine file with a new id and use --as.",
      );
    }
  });
}
