import type { Ranges } from "../machines/valid-ranges";
import type { Channel, Sample } from "../machines/channels";
import { messageOf } from "../../shared/messages/catalogue";
import type { Message } from "../../shared/messages/message";

/**
 * A sample without the readings that only a faulty sensor gives, such as the −127 °C of an unplugged probe.
 * They could clear an alarm. Left out, they let their channel go stale, which raises one.
 */
export function withoutFaults(
  sample: Sample,
  ranges: Ranges,
  channels: ReadonlyMap<string, Channel>,
  report: (channel: string, notice: Message) => void,
): Sample {
  let { values } = sample;
  for (const name in sample.values) {
    const value = sample.values[name] ?? NaN;
    const range = ranges.get(name);
    if (!range || (value >= range[0] && value <= range[1])) continue;
    const { label = name, unit = "" } = channels.get(name) ?? {};
    report(name, messageOf("sensor.out-of-range", { label, value, unit }));
    values = Object.fromEntries(Object.entries(values).filter(([other]) => other !== name));
  }
  return values === sample.values ? sample : { time: sample.time, values };
}
