import { channelsOf, kindOf, type Machine } from "./kinds";
import { rangeOf } from "./sources/calibration";

/** By channel, in wire units. A reading outside its range is a sensor's fault. */
export type Ranges = ReadonlyMap<string, readonly [least: number, most: number]>;

/** What a machine's kind finds possible, narrowed by the ranges in its sources. */
export function validRangesOf(machine: Machine): Ranges {
  const channels = channelsOf(machine);
  const ofKind = Object.entries(kindOf(machine).inputs(machine)).map(
    ([name, input]) => [name, input.validRange] as const,
  );
  const ofSources = machine.sources
    .flatMap((source) => Object.entries(source.channels))
    .map(([name, mapping]) => {
      const channel = channels.get(name);
      return [name, channel && rangeOf(mapping, channel)] as const;
    });

  const ranges = new Map<string, [number, number]>();
  for (const [name, range] of [...ofKind, ...ofSources]) {
    const [least, most] = ranges.get(name) ?? [-Infinity, Infinity];
    if (range) ranges.set(name, [Math.max(least, range[0]), Math.min(most, range[1])]);
  }
  return ranges;
}
