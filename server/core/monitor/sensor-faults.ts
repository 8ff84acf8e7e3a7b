import { messageOf } from "../../shared/messages/catalogue";
import type { Channel } from "../machines/channels";
import type { Notices } from "./notices";
import type { Row } from "./row";

/**
 * Takes from a row the readings that only a faulty sensor gives, such as the −127 °C of an unplugged probe.
 * They could clear an alarm. Left out, they let their channel go stale, which raises one.
 */
export function dropFaults(row: Row, channels: ReadonlyMap<string, Channel>, notices: Notices): void {
  for (let index = 0; index < row.size; index++) {
    const { name, least, most, health } = row.channel(index);
    const value = row.value(index);
    if (value >= least && value <= most) {
      health.fault = row.hasWrongClock ? "bad-clock" : undefined;
      continue;
    }
    const { label = name, unit = "" } = channels.get(name) ?? {};
    notices.post(messageOf("sensor.out-of-range", { label, value, unit }), row.arrival, `fault in ${name}`);
    health.fault = "out-of-range";
    row.remove(index--);
  }
}
