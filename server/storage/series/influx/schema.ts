import type { MachineSample } from "../../../core/machines/channels";

export const MEASUREMENT = "whirlwatch";
const FORMAT = 1;

/** A line that no InfluxDB has cause to refuse. */
export const PROBE_LINE = `${MEASUREMENT}_probe,format=${FORMAT} ok=1`;

/** A number with no suffix is a float, even a whole one, so that 20 and 20.1 make no conflict of types. */
export function lineOf({ machine, time, values }: MachineSample): string {
  let line = `${MEASUREMENT},format=${FORMAT},machine=${escaped(machine)}`;
  let separator = " ";
  for (const channel in values) {
    line += `${separator}${escaped(channel)}=${values[channel] ?? NaN}`;
    separator = ",";
  }
  return `${line} ${time}`;
}

/** Every line repeats a few of the same names. */
const escapes = new Map<string, string>();

/** Line protocol cannot hold a line end or a closing backslash at all, so those go as percent codes. */
function escaped(name: string): string {
  let escape = escapes.get(name);
  if (escape === undefined) escapes.set(name, (escape = storedName(name).replace(/[ ,=]/g, "\\$&")));
  return escape;
}

export function storedName(name: string): string {
  return name.replace(/[\\\n\r%]/g, encodeURIComponent);
}
