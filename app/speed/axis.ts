import type { MachineView } from "../../server/monitor/view";

export interface Axis {
  top: number;
  ticks: number[];
}

/** How far past the top speed the axis goes, to show a zone that is coming down into the range. */
const FURTHEST = 1.25;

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
