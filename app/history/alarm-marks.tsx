import type { CSSProperties, ReactNode } from "react";
import type { AlarmJson } from "../../server/shared/api/types";
import { PRIORITY_LOOKS } from "../frame/severity";
import { shareOf, type TimeRange } from "./time-range";

export const stretch = (start: number, end: number): CSSProperties => ({
  left: `${100 * start}%`,
  width: `${100 * (end - start)}%`,
});

/** When an alarm was active. One that still is, is so until `now`. */
export const rangeOf = ({ raisedAt, clearedAt }: AlarmJson, now: number): TimeRange => ({
  from: Date.parse(raisedAt),
  to: clearedAt === null ? now : Date.parse(clearedAt),
});

interface Props {
  alarms: AlarmJson[];
  range: TimeRange;
  now: number;
}

/** A strip along a time axis: each alarm's shape where it was raised, and a bar for as long as it lasted. */
export function AlarmMarks({ alarms, range, now }: Props): ReactNode {
  return (
    <div className="relative isolate h-5" aria-hidden>
      {alarms.map((alarm) => {
        const { from, to } = rangeOf(alarm, now);
        const isHigh = alarm.peakPriority === "high";
        return (
          <div
            key={alarm.id}
            data-alarm={alarm.peakPriority}
            style={stretch(shareOf(range, from), shareOf(range, to))}
            className={`absolute bottom-0 h-1.5 min-w-0.5 ${isHigh ? "hatched z-[1] bg-high" : "bg-medium"}`}
          >
            <svg
              viewBox="0 0 12 12"
              className={`absolute -top-3 -left-1.5 size-3 stroke-panel stroke-[0.5] ${isHigh ? "fill-high" : "fill-medium"}`}
            >
              <path d={PRIORITY_LOOKS[alarm.peakPriority].shape} />
            </svg>
          </div>
        );
      })}
    </div>
  );
}
