import { memo, type ReactNode } from "react";
import { Area, CartesianGrid, ComposedChart, Line, XAxis, YAxis, type YAxisProps } from "recharts";
import type { MachineView } from "../../server/shared/api/types";
import type { Axis } from "../speed/axis";
import { useUnits } from "../units/use-units";
import { timeTicks } from "./time-ticks";
import { bucketsOf } from "./trend-rows";
import type { TrendData } from "./use-trends";

/** What a channel is held against. Each limit is a stored series, so it is drawn as it was at the time. */
export interface Limits {
  /** Only for the speed. */
  zones?: { bands: MachineView["bands"]; axis: Axis };
  /** Only for the activity: the words for its values, from 0 up. */
  states?: string[];
  checks: MachineView["limits"];
}

interface Props {
  channel: string;
  data: TrendData;
  limits: Limits | undefined;
}

export const criticalSeriesOf = (limits: Limits | undefined): string[] => [
  ...new Set(limits?.zones?.bands.map(({ channel }) => channel)),
];

export const limitSeriesOf = (limits: Limits | undefined): string[] => [
  ...criticalSeriesOf(limits),
  ...(limits?.checks.map(({ series }) => series) ?? []),
];

interface Row {
  time: number;
  mean: number | null;
  spread: [min: number, max: number] | null;
  limits: Partial<Record<string, number>>;
}

/** In pixels, around the plot. They are fixed, so that the cursor and the alarms can be laid over it. */
export const PLOT_MARGINS = { left: 68, right: 8, top: 8, bottom: 22 };

/** An axis from zero would flatten these. */
const FAR_FROM_ZERO = ["m", "°C"];
const STILL = { isAnimationActive: false, activeDot: false, dot: false } as const;
const AXIS = { stroke: "var(--color-line)", tick: { fill: "var(--color-muted)", fontSize: 12 } };

/** A channel's mean as a line, within a band from its least to its greatest value, so that no spike is hidden. */
export const TrendChart = memo(function TrendChart({ channel, data, limits }: Props): ReactNode {
  const { convert } = useUnits();
  const unit = data.series[channel]?.unit ?? "";
  const { zones, states, checks = [] } = limits ?? {};
  const rows = rowsOf(data, channel, limitSeriesOf(limits), (value) => convert(value, unit));
  const { ticks, label } = timeTicks(data);
  const { left, right, top, bottom } = PLOT_MARGINS;

  return (
    <ComposedChart responsive data={rows} className="size-full" margin={{ top, right }} accessibilityLayer={false}>
      <CartesianGrid stroke="var(--color-track)" vertical={false} />
      <XAxis
        {...AXIS}
        dataKey="time"
        type="number"
        domain={[data.from, data.to]}
        ticks={ticks}
        tickFormatter={label}
        minTickGap={16}
        height={bottom}
      />
      <YAxis
        {...AXIS}
        width={left}
        {...(zones ? speedRange(zones.axis, rows) : { domain: [FAR_FROM_ZERO.includes(unit) ? "auto" : 0, "auto"] })}
        {...(states && statesRange(states))}
      />
      {zones?.bands.map(({ channel: source, priority, from, to }) => (
        <Area
          {...STILL}
          key={`${source} ${priority}`}
          className={`band-${priority}`}
          dataKey={({ limits: { [source]: rpm } }: Row) =>
            rpm === undefined ? null : [rpm * from, to === null ? Math.max(rpm, zones.axis.top) : rpm * to]
          }
          stroke="none"
          fill={`var(--color-${priority})`}
          fillOpacity={0.3}
        />
      ))}
      {/* The outline keeps a spike visible when its bucket is narrower than a pixel. */}
      <Area
        {...STILL}
        className="spread"
        dataKey="spread"
        stroke="var(--color-edge)"
        strokeWidth={0.75}
        strokeLinecap="round"
        fill="var(--color-muted)"
        fillOpacity={0.3}
      />
      {[...criticalSeriesOf(limits).map((series) => ({ series, priority: "high" })), ...checks].map(
        ({ series, priority }) => (
          <Line
            {...STILL}
            key={series}
            className={`limit-${priority}`}
            dataKey={(row: Row) => row.limits[series] ?? null}
            stroke={`var(--color-${priority})`}
            strokeWidth={1.5}
            strokeDasharray={priority === "high" ? "6 4" : "2 3"}
          />
        ),
      )}
      <Line
        {...STILL}
        className="mean"
        dataKey="mean"
        stroke="var(--color-ink)"
        strokeWidth={zones ? 2 : 1.5}
        strokeLinecap="round"
      />
    </ComposedChart>
  );
});

function rowsOf(data: TrendData, channel: string, limitSeries: string[], convert: (value: number) => number): Row[] {
  const bucketsFor = (name: string): ReturnType<typeof bucketsOf> => bucketsOf(data.series[name]?.points ?? [], data);
  const limits = limitSeries.map((name) => ({ name, buckets: bucketsFor(name) }));
  return bucketsFor(channel).map((bucket, index) => ({
    time: data.from + (index + 0.5) * data.bucketWidth,
    mean: bucket && convert(bucket.mean),
    spread: bucket && [convert(bucket.min), convert(bucket.max)],
    limits: Object.fromEntries(
      limits.flatMap(({ name, buckets: { [index]: limit } }) => (limit ? [[name, convert(limit.mean)]] : [])),
    ),
  }));
}

function statesRange(states: string[]): YAxisProps {
  return {
    domain: [0, states.length - 1],
    ticks: [...states.keys()],
    // A space that cannot break keeps each name on one line.
    tickFormatter: (value: number) => states[value]?.replace(" ", "\u00a0") ?? "",
    interval: 0,
    padding: { bottom: 6 },
    tickSize: 0,
    tick: { ...AXIS.tick, fontSize: 11 },
  };
}

/** The scale's own range, which cuts off zones that lie far above. It widens for a speed that lies outside it. */
function speedRange(
  { top, ticks }: Axis,
  rows: Row[],
): { domain: [number, number]; ticks?: number[]; allowDataOverflow: true } {
  const speeds = rows.flatMap(({ spread }) => spread ?? []);
  const [low, high] = [Math.floor(Math.min(0, ...speeds)), Math.ceil(Math.max(top, ...speeds))];
  return {
    domain: [low, high],
    ticks: low > -top / 5 && high < 1.2 * top ? ticks : undefined,
    allowDataOverflow: true,
  };
}
