import { memo, type ReactNode } from "react";
import { Area, CartesianGrid, ComposedChart, Line, Tooltip, XAxis, YAxis } from "recharts";
import { displayOf, show } from "../../server/machines/display";
import type { MachineView } from "../../server/monitor/view";
import { showMinute, showSecond } from "../frame/time";
import type { Axis } from "../speed/axis";
import { bucketsOf, timeTicks } from "./trend-rows";
import type { TrendData } from "./use-trends";

export interface SpeedLimits {
  bands: MachineView["bands"];
  axis: Axis;
}

interface Props {
  channel: string;
  label: string;
  data: TrendData;
  /** Drawn behind the line. */
  limits?: SpeedLimits;
}

interface Row {
  time: number;
  mean: number | null;
  spread: [min: number, max: number] | null;
  critical: Partial<Record<string, number>>;
}

/** An axis from zero would flatten these. */
const FAR_FROM_ZERO = ["m", "°C"];
const STILL = { isAnimationActive: false, activeDot: false, dot: false } as const;
const AXIS = { stroke: "var(--color-line)", tick: { fill: "var(--color-muted)", fontSize: 12 } };

export const TrendChart = memo(function TrendChart({ channel, label, data, limits }: Props): ReactNode {
  const { unit = "", points = [] } = data.series[channel] ?? {};
  const { divisor, unit: shownUnit } = displayOf(unit);
  const criticalChannels = [...new Set(limits?.bands.map((band) => band.channel))];
  const rows = rowsOf(data, channel, criticalChannels, divisor);
  const height = limits ? "h-60" : "h-32";

  return (
    <figure
      aria-label={`${label} trend`}
      className={`min-w-0 grow ${limits ? "basis-full" : "basis-full lg:basis-56"}`}
    >
      <figcaption className="flex flex-wrap gap-x-2 text-sm">
        <span className="font-semibold">{label}</span>
        <span className="text-muted">{shownUnit}</span>
        {criticalChannels.length > 0 && (
          <span className="text-muted">· the dashed line is the critical speed, with its zones</span>
        )}
      </figcaption>
      {points.length === 0 ? (
        <p
          className={`mt-1 grid place-items-center rounded border border-dashed border-line text-sm text-muted ${height}`}
        >
          No data in this time
        </p>
      ) : (
        <ComposedChart
          responsive
          data={rows}
          className={`w-full ${height}`}
          margin={{ top: 8, right: 4 }}
          accessibilityLayer={false}
        >
          <CartesianGrid stroke="var(--color-track)" vertical={false} />
          <XAxis
            {...AXIS}
            dataKey="time"
            type="number"
            domain={[data.from, data.to]}
            ticks={timeTicks(data)}
            tickFormatter={showMinute}
            height={22}
          />
          <YAxis
            {...AXIS}
            width={44}
            {...(limits
              ? speedRange(limits.axis, rows)
              : { domain: [FAR_FROM_ZERO.includes(unit) ? "auto" : 0, "auto"] })}
          />
          {limits?.bands.map(({ channel: source, priority, from, to }) => (
            <Area
              {...STILL}
              key={`${source} ${priority}`}
              className={`band-${priority}`}
              dataKey={({ critical: { [source]: rpm } }: Row) =>
                rpm === undefined ? null : [rpm * from, to === null ? Math.max(rpm, limits.axis.top) : rpm * to]
              }
              stroke="none"
              fill={`var(--color-${priority})`}
              fillOpacity={0.3}
            />
          ))}
          <Area {...STILL} dataKey="spread" stroke="none" fill="var(--color-muted)" fillOpacity={0.3} />
          {criticalChannels.map((source) => (
            <Line
              {...STILL}
              key={source}
              dataKey={(row: Row) => row.critical[source] ?? null}
              stroke="var(--color-high)"
              strokeWidth={1.5}
              strokeDasharray="6 4"
            />
          ))}
          <Line
            {...STILL}
            dataKey="mean"
            stroke="var(--color-ink)"
            strokeWidth={limits ? 2 : 1.25}
            strokeLinecap="round"
          />
          <Tooltip
            isAnimationActive={false}
            content={({ label: time }) => <Cursor row={rows.find((row) => row.time === time)} unit={unit} />}
          />
        </ComposedChart>
      )}
    </figure>
  );
});

function rowsOf(data: TrendData, channel: string, criticalChannels: string[], divisor: number): Row[] {
  const bucketsFor = (name: string): ReturnType<typeof bucketsOf> => bucketsOf(data.series[name]?.points ?? [], data);
  const criticals = criticalChannels.map((name) => ({ name, buckets: bucketsFor(name) }));
  return bucketsFor(channel).map((bucket, index) => ({
    time: data.from + (index + 0.5) * data.bucketWidth,
    mean: bucket && bucket.mean / divisor,
    spread: bucket && [bucket.min / divisor, bucket.max / divisor],
    critical: Object.fromEntries(criticals.map(({ name, buckets }) => [name, buckets[index]?.mean])),
  }));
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

function Cursor({ row, unit }: { row: Row | undefined; unit: string }): ReactNode {
  if (!row?.spread || row.mean === null) return null;
  const shown = (value: number): string => show(value * displayOf(unit).divisor, unit);
  const criticals = Object.values(row.critical).filter((rpm) => rpm !== undefined);
  return (
    <div className="panel px-3 py-2 text-sm shadow-md">
      <p className="text-muted">{showSecond(row.time)}</p>
      <p className="font-semibold">{shown(row.mean)}</p>
      <p>{row.spread.map(shown).join(" to ")}</p>
      {criticals.length > 0 && <p>critical {criticals.map(shown).join(", ")}</p>}
    </div>
  );
}
