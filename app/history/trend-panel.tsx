import { useMemo, type ReactNode } from "react";
import { ACTIVITY_CHANNEL } from "../../server/shared/activity";
import type { MachineView } from "../../server/shared/api/types";
import { showDay, showMoment } from "../frame/time";
import { useLive } from "../live/provider";
import { ACTIVITY_FLAGS, activityStates } from "../machine/activity";
import { speedAxis } from "../speed/axis";
import { AlarmMarks, rangeOf } from "./alarm-marks";
import { BUCKETS, bounded, partOf, SECOND, type TimeRange } from "./time-range";
import { showInstant } from "./time-ticks";
import { limitSeriesOf, PLOT_MARGINS, type Limits } from "./trend-chart";
import { TrendFigure } from "./trend-figure";
import { useCursor } from "./use-cursor";
import { MOST_MARKED_ALARMS, useTrends, type TrendData } from "./use-trends";

const ALWAYS_SHOWN = {
  speed: "Speed",
  [ACTIVITY_CHANNEL]: "Activity",
  feed: "Feed",
  torque: "Torque",
  vibration: "Vibration",
};
const TOO_STEADY_TO_TREND = ["rods", "airTemperature"];

interface Props extends TimeRange {
  machine: MachineView;
  /** The label of each channel to draw. By default, those that the machine sends. */
  labels?: Record<string, string>;
  /** Leaves out a channel that has no data in this time. */
  hidesEmpty?: boolean;
  /** With it, a stretch can be chosen by dragging. */
  onZoom?: (range: TimeRange) => void;
  /** What else to show of the same data, below the charts. */
  children?: (data: TrendData) => ReactNode;
}

/** A machine's channels over one time axis, with its alarms marked and one cursor across them all. */
export function TrendPanel({
  machine,
  from,
  to,
  labels = usualLabels(machine),
  hidesEmpty,
  onZoom,
  children,
}: Props): ReactNode {
  // The charts redraw when the trends change, and not with each live value.
  const limitsJson = JSON.stringify(
    Object.fromEntries(Object.keys(labels).map((channel) => [channel, limitsOf(machine, channel)])),
  );
  const limits = useMemo(() => JSON.parse(limitsJson) as Partial<Record<string, Limits>>, [limitsJson]);
  const limitSeries = Object.values(limits).flatMap(limitSeriesOf);
  const channels = [...Object.keys(labels), ...limitSeries];
  const { data, error } = useTrends({ machine: machine.id, channels, ...bounded({ from, to }) });
  const cursor = useCursor(onZoom && data && ((start, end) => onZoom(partOf(data, start, end))));
  const now = Date.parse(useLive().status?.time ?? "");

  const failure = error && <p className="notice">The trends are not up to date: {error.message}.</p>;
  if (!data) return failure ?? <p className="h-56 text-sm text-muted">Loading…</p>;
  const shown = Object.entries(labels).filter(([channel]) => !hidesEmpty || data.series[channel]?.points.length);
  const atCursor = cursor.bucket === undefined ? undefined : describeBucket(data, cursor.bucket, now);

  return (
    <div className="flex flex-col gap-2">
      {failure}
      <div
        role="slider"
        tabIndex={0}
        aria-label="Cursor"
        aria-valuemin={0}
        aria-valuemax={BUCKETS - 1}
        aria-valuenow={cursor.bucket ?? BUCKETS - 1}
        aria-valuetext={atCursor ?? "Not placed"}
        style={{ paddingLeft: PLOT_MARGINS.left, paddingRight: PLOT_MARGINS.right }}
        {...cursor.keyboard}
      >
        <p className={`truncate text-sm ${atCursor ? "font-semibold" : "text-muted"}`}>
          {atCursor ?? `${showMoment(data.from)} to ${showMoment(data.to)}`}
        </p>
        <AlarmMarks alarms={data.alarms} range={data} now={now} />
      </div>
      {shown.length === 0 && <p className="py-12 text-center text-muted">No data in this time</p>}
      {shown.map(([channel, label]) => (
        <TrendFigure key={channel} {...{ channel, label, data, cursor, now }} limits={limits[channel]} />
      ))}
      <p className="text-xs text-muted">
        The grey band runs from the least to the greatest value.
        {limitSeries.length > 0 && " A broken line is a limit, such as a critical speed."} ◆ and ▲ mark{" "}
        {data.alarms.length === MOST_MARKED_ALARMS && `the newest ${MOST_MARKED_ALARMS} `}high and medium alarms.
        {onZoom && " Drag across a chart to zoom."}
      </p>
      {children?.(data)}
    </div>
  );
}

function limitsOf(machine: MachineView, name: string): Limits {
  return {
    zones: name === "speed" ? { bands: machine.bands, axis: speedAxis(machine, 5) } : undefined,
    states: name === ACTIVITY_CHANNEL ? activityStates(machine) : undefined,
    checks: machine.limits.filter(({ channel }) => channel === name),
  };
}

function usualLabels({ channels, figures, kind }: MachineView): Record<string, string> {
  const sent = Object.entries(channels).filter(
    ([name, { isDetail }]) => !isDetail && ![...TOO_STEADY_TO_TREND, ...ACTIVITY_FLAGS].includes(name),
  );
  // A measured rim has its own trend.
  const stored = figures.filter(({ name }) => name === "stickSlip" || (name === "rimRise" && !channels.rimTemperature));
  return {
    ...(kind === "generic" ? {} : ALWAYS_SHOWN),
    ...Object.fromEntries(sent.map(([name, { label }]) => [name, label])),
    ...Object.fromEntries(stored.map(({ name, label }) => [name, label])),
  };
}

/** Its time, and the alarms that were active in it. */
function describeBucket({ from, bucketWidth, alarms }: TrendData, bucket: number, now: number): string {
  const start = from + bucket * bucketWidth;
  const active = alarms.filter((alarm) => {
    const range = rangeOf(alarm, now);
    return range.from < start + bucketWidth && range.to >= start;
  });
  const time = bucketWidth < SECOND ? `${showDay(start)} ${showInstant(start)}` : showMoment(start);
  return [time, ...new Set(active.map(({ peakPriority, rule }) => `${peakPriority} ${rule} alarm`))].join(" · ");
}
