import type { MachineView } from "../../server/shared/api/types";

export interface Axis {
  top: number;
  ticks: number[];
}

/** How far past the top speed the axis goes, to show a zone that is coming down into the range. */
const FURTHEST = 1.25;
const OUT_OF_REACH = 1.5;

/** A speed so far above the machine's own that it is no limit to steer by. */
export const isOutOfReach = (rpm: number, { maxRpm, channels }: MachineView): boolean =>
  rpm > OUT_OF_REACH * Math.max(maxRpm ?? Infinity, Math.abs(channels.speed?.value ?? 0));

/** From zero to past the top speed. It depends on the machine and not on the moment, so that zones move and ticks do not. */
export function speedAxis({ maxRpm, channels }: MachineView, intervals: number): Axis {
  const running = Math.abs(channels.speed?.value ?? 0);
  const needed = Math.max((maxRpm ?? 0) * FURTHEST, running * 1.05, 1);
  const magnitude = 10 ** Math.floor(Math.log10(needed / intervals));
  const step = magnitude * ([1, 2, 2.5, 5].find((size) => size * magnitude * intervals >= needed) ?? 10);
  const ticks = Array.from({ length: Math.ceil(needed / step) + 1 }, (_, index) =>
    Number((index * step).toPrecision(6)),
  );
  return { top: ticks.at(-1) ?? needed, ticks };
}
