import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { connectPublisher } from "../../simulators/publisher";
import { replay } from "../../simulators/replayer";
import { readFlags } from "../flags";
import { counted, showDuration } from "../machines/display";
import { machineId } from "../machines/shared-keys";
import { secondsOf } from "../recordings/recording";
import { brokerUrl } from "../settings";
import { MILLISECOND, systemClock } from "../time";
import type { Flags } from "./program";
import { openRecording } from "./recording";
import { aligned } from "./text";

const paceError = "must be a number, 1 or more: a slower replay would publish times that have not come yet";

const replayFlags = z.object({
  broker: brokerUrl,
  pace: z.coerce.number(paceError).min(1, paceError),
  as: machineId.optional(),
});

export async function replayRecording(path: string, flags: Flags): Promise<void> {
  const { broker, pace, as } = readFlags(replayFlags, flags);
  const { machine, recording } = await openRecording(path, flags);
  const { samples, origins, unread } = recording;
  const id = as ?? machine.id;
  const seconds = secondsOf(recording);

  const publisher = await connectPublisher(broker);
  console.log(`Replaying ${showDuration(seconds)} in ${showDuration(seconds / pace)}, to whirlwatch/${id}`);
  console.log(aligned([...Object.entries(origins), ...(unread.length > 0 ? [["not read", unread.join("; ")]] : [])]));
  try {
    await replay(samples, {
      pace,
      clock: systemClock,
      sleep: (duration) => sleep(Math.max(0, duration / MILLISECOND)),
      publish: (due) => publisher.publish(id, due),
    });
  } finally {
    await publisher.close();
  }
  console.log(
    `Published ${counted(samples.length, "sample")}. A server takes them if it has a machine with the id ${id}.`,
  );
  if (pace > 1) {
    console.log(
      "Another replay would overlap this one in time. To keep the two apart, copy the machine file with a new id and use --as.",
    );
  }
}
