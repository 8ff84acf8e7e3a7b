import type { Lookup } from "./compile";

/** Channels as formulas see them. A missing one is NaN, and speed counts by its size, as in the built-in rules. */
export function lookupIn(read: (channel: string) => number | undefined): Lookup {
  return (channel) => {
    const value = read(channel) ?? NaN;
    return channel === "speed" ? Math.abs(value) : value;
  };
}
