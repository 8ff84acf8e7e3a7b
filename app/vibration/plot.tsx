import type { ReactNode } from "react";
import { inPercent, ticksBetween } from "./scales";

export interface Tick {
  /** From the bottom. */
  share: number;
  label: string;
}

interface Props {
  /** The frequency at the right edge. */
  highest: number;
  ticks: Tick[];
  /** It fills the plotting area. */
  children: ReactNode;
}

/** The axes of both charts, so that a line of the spectrum stands over its track in the waterfall. */
export function Plot({ highest, ticks, children }: Props): ReactNode {
  const inKilohertz = highest > 2000;
  return (
    <div className="pr-5 pb-6 pl-16 text-xs text-muted">
      <div className="relative h-56 border-b border-l border-edge lg:h-64">
        {ticks.map(({ share, label }) => (
          <span
            key={share}
            className="absolute right-full translate-y-1/2 pr-2 whitespace-nowrap"
            style={{ bottom: inPercent(share) }}
          >
            {label}
          </span>
        ))}
        {ticksBetween(0, highest, 6).map((hertz, index) => (
          <span
            key={hertz}
            className="absolute top-full -translate-x-1/2 pt-1 whitespace-nowrap"
            style={{ left: inPercent(hertz / highest) }}
          >
            {inKilohertz ? hertz / 1000 : hertz}
            {index === 0 && (inKilohertz ? " kHz" : " Hz")}
          </span>
        ))}
        {children}
      </div>
    </div>
  );
}
