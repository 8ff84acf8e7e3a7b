import type { MachineSample } from "../../machines/channels";

export const MEASUREMENT = "whirlwatch";
const FORMAT = 1;

/** A line that no InfluxDB has cause to refuse. */
export const PROBE_LINE = `${MEASUREMENT}_probe,format=${FORMAT} ok=1`;

/** A number with no suffix is a float, even a whole one, so that 20 and 20.1 make no conflict of types. */
export function lineOf({ machine, time, values }: MachineSample): string {
  const fields = Object.entries(values).map(([channel, value]) => `${escaped(channel)}=${value}`);
  return `${MEASUREMENT},format=${FORMAT},machine=${escaped(machine)} ${fields.join(",")} ${time}`;
}

/** Line protocol cannot hold a line end or a closing backslash at all, so those go as percent codes. */
function escaped(name: string): string {
  return /^[\w.-]*$/.test(name) ? name : storedName(name).replace(/[ ,=]/g, "\\$&");
}

export function storedName(name: string): string {
  return name.replace(/[\\\n\r%]/g, encodeURIComponent);
}
