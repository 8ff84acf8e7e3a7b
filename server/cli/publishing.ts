import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { connectPublisher } from "../../simulators/publisher";
import { replay, type Replayed } from "../../simulators/replayer";
import { machineId } from "../core/machines/shared-keys";
import { brokerAccessSchema } from "../lib/broker-access";
import { MILLISECOND, systemClock } from "../lib/time";
import { brokerUrl } from "../runtime/settings";

const paceError = "must be a number, 1 or more: a slower replay would publish times that have not come yet";

/** What `replay` and `simulate` both take. */
export const publishFlags = z.object({
  ...brokerAccessSchema.shape,
  broker: brokerUrl,
  pace: z.coerce.number(paceError).min(1, paceError),
  as: machineId.optional(),
});

/** `announce` runs once the broker has been reached. */
export async function publish(
  samples: Replayed,
  id: string,
  flags: z.output<typeof publishFlags>,
  announce: () => void,
): Promise<void> {
  const publisher = await connectPublisher(flags.broker, flags);
  announce();
  await replay(samples, {
    pace: flags.pace,
    clock: systemClock,
    sleep: (duration) => sleep(Math.max(0, duration / MILLISECOND)),
    publish: (due) => publisher.publish(id, due),
  }).finally(publisher.close);
}
