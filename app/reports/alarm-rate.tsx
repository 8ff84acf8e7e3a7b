import type { ReactNode } from "react";
import type { AlarmReportJson } from "../../server/shared/api/types";
import { secondsBetween, showMoment } from "../frame/time";
import { shareOf } from "../history/time-range";
import { timeTicks } from "../history/time-ticks";

type Period = AlarmReportJson["periods"][number];

const FLOOD_ABOVE = 10;
const MOST_BARS = 150;

const countOf = ({ high, medium }: Period): number => high + medium;
const percent = (share: number): string => `${100 * share}%`;

export function AlarmRate({ report }: { report: AlarmReportJson }): ReactNode {
  const { from, to, total, suppressed, periods } = report;
  const most = Math.max(0, ...periods.map(countOf));
  const figures = {
    Alarms: total,
    "Average in 10 min": (total / Math.max(1, secondsBetween(from, to) / 600)).toFixed(2),
    "Most in 10 min": most,
    "Kept quiet": suppressed,
  };

  return (
    <section aria-label="Alarms per 10 minutes" className="panel flex flex-col gap-4 p-4">
      <div>
        <h2 className="font-semibold">Alarms per 10 minutes</h2>
        <p className="text-sm text-muted">
          {showMoment(from)} to {showMoment(to)}. One operator can deal with one or two in 10 minutes, on average.
        </p>
      </div>
      <dl className="flex flex-wrap gap-x-10 gap-y-2">
        {Object.entries(figures).map(([label, value]) => (
          <div key={label}>
            <dt className="caption">{label}</dt>
            <dd className="text-3xl font-semibold">{value}</dd>
          </div>
        ))}
      </dl>
      <Bars periods={periods} top={1.1 * Math.max(most, FLOOD_ABOVE)} />
    </section>
  );
}

function Bars({ periods, top }: { periods: Period[]; top: number }): ReactNode {
  // The worst of each few, so that no flood is averaged away.
  const perBar = Math.ceil(periods.length / MOST_BARS);
  const bars = Array.from({ length: Math.ceil(periods.length / perBar) }, (_, index) =>
    periods.slice(index * perBar, (index + 1) * perBar).reduce((a, b) => (countOf(b) > countOf(a) ? b : a)),
  );
  const from = Date.parse(periods[0]?.start ?? "");
  const range = { from, to: from + bars.length * perBar * 600_000 };
  const { ticks, label } = timeTicks(range);

  return (
    <figure className="flex flex-col gap-1 [print-color-adjust:exact]">
      <div
        role="img"
        aria-label="A bar for each 10 minutes"
        className="relative flex h-36 border-b border-edge sm:gap-px"
      >
        {bars.map(({ start, high, medium }) => (
          <div
            key={start}
            title={`${showMoment(start)}: ${high} high, ${medium} medium`}
            className="flex flex-1 flex-col justify-end hover:bg-track"
          >
            <div className="hatched bg-high" style={{ height: percent(high / top) }} />
            <div className="bg-medium" style={{ height: percent(medium / top) }} />
          </div>
        ))}
        <div
          className="pointer-events-none absolute inset-x-0 border-b border-dashed border-edge text-xs text-muted"
          style={{ bottom: percent(FLOOD_ABOVE / top) }}
        >
          A flood is above {FLOOD_ABOVE}
        </div>
      </div>
      <div aria-hidden className="relative h-4 overflow-hidden text-xs text-muted">
        {ticks
          .filter((time) => shareOf(range, time) < 0.93)
          .map((time) => (
            <span
              key={time}
              className="absolute border-l border-edge pl-1 whitespace-nowrap max-sm:even:hidden"
              style={{ left: percent(shareOf(range, time)) }}
            >
              {label(time)}
            </span>
          ))}
      </div>
      <figcaption className="flex flex-wrap items-center gap-x-4 text-xs text-muted">
        <Key swatch="hatched bg-high">High</Key>
        <Key swatch="bg-medium">Medium</Key>
        {perBar > 1 && `Each bar is the worst of ${perBar} periods.`}
      </figcaption>
    </figure>
  );
}

function Key({ swatch, children }: { swatch: string; children: ReactNode }): ReactNode {
  return (
    <span className="flex items-center gap-1.5">
      <span className={`size-3 ${swatch}`} />
      {children}
    </span>
  );
}
