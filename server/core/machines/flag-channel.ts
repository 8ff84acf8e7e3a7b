import { declaredAndStandard, type ChannelKeys } from "./declared-channels";
import type { Readings } from "./kind";

/** Undefined while the flag is not arriving. */
export type FlagReader = (readings: Readings) => boolean | undefined;

/** Reads `onBottom` or `cutting`, unless the machine's file has given that name to a measurement. */
export function flagReader(machine: ChannelKeys, name: string): FlagReader {
  const isFlag = declaredAndStandard(machine).get(name)?.unit === "";
  return (readings) => {
    const sent = isFlag ? readings.fresh(name) : undefined;
    return sent === undefined ? undefined : sent >= 0.5;
  };
}
