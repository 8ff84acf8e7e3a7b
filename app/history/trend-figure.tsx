import type { ReactNode } from "react";
import { useUnits } from "../units/use-units";
import { rangeOf, stretch } from "./alarm-marks";
import { BUCKETS, shareOf } from "./time-range";
import { criticalSeriesOf, PLOT_MARGINS, TrendChart, type Limits } from "./trend-chart";
import { bucketsOf } from "./trend-rows";
import type { Cursor } from "./use-cursor";
import type { TrendData } from "./use-trends";

interface Props {
  channel: string;
  label: string;
  data: TrendData;
  limits: Limits | undefined;
  cursor: Cursor;
  now: number;
}

/** One chart, with its value under the cursor. The cursor is laid over the chart, so that moving it redraws nothing. */
export function TrendFigure({ channel, label, data, limits, cursor, now }: Props): ReactNode {
  const units = useUnits();
  const { unit = "", points = [] } = data.series[channel] ?? {};
  const { bucket, selection } = cursor;

  return (
    <figure aria-label={`${label} trend`}>
      <figcaption className="flex gap-x-2 text-sm whitespace-nowrap">
        <span className="truncate font-semibold">{label}</span>
        <span className="text-muted">{points.length === 0 ? "No data in this time" : units.unit(unit)}</span>
        {bucket !== undefined && points.length > 0 && (
          <span className="ml-auto truncate">
            <Readout {...{ channel, data, limits, bucket }} />
          </span>
        )}
      </figcaption>
      {points.length > 0 && (
        <div className={`relative ${limits?.zones ? "h-56" : limits?.states ? "h-22" : "h-28"}`}>
          <TrendChart channel={channel} data={data} limits={limits} />
          <div
            data-plot
            style={PLOT_MARGINS}
            className="absolute cursor-crosshair touch-pan-y select-none"
            {...cursor.pointer}
          >
            {data.alarms.map((alarm) => (
              <div
                key={alarm.id}
                style={{ left: `${100 * shareOf(data, rangeOf(alarm, now).from)}%` }}
                className="absolute inset-y-0 border-l border-dotted border-edge"
              />
            ))}
            {selection && <div style={stretch(...selection)} className="absolute inset-y-0 bg-ink/15" />}
            {bucket !== undefined && (
              <div
                data-cursor
                style={{ left: `${(100 * (bucket + 0.5)) / BUCKETS}%` }}
                className="absolute inset-y-0 w-px bg-ink"
              />
            )}
          </div>
        </div>
      )}
    </figure>
  );
}

function Readout({
  channel,
  data,
  limits,
  bucket,
}: Pick<Props, "channel" | "data" | "limits"> & { bucket: number }): ReactNode {
  const { show, number } = useUnits();
  const under = (name: string): ReturnType<typeof bucketsOf>[number] | undefined =>
    bucketsOf(data.series[name]?.points ?? [], data)[bucket];
  const value = under(channel);
  if (!value) return "no data";
  if (limits?.states) {
    // A mean of states is no state, so a bucket in which it changed names both ends.
    const names = new Set([value.min, value.max].map((code) => limits.states?.[Math.round(code)]));
    return <strong className="font-semibold">{[...names].join(" / ")}</strong>;
  }

  const unit = data.series[channel]?.unit ?? "";
  const [least, greatest] = [number(value.min, unit), number(value.max, unit)];
  const criticals = criticalSeriesOf(limits).flatMap((name) => under(name)?.mean ?? []);
  const checks = limits?.checks.flatMap(({ series }) => under(series)?.mean ?? []) ?? [];
  return (
    <>
      <strong className="font-semibold">{show(value.mean, unit)}</strong>
      {least !== greatest && ` (${least} to ${greatest})`}
      {checks.length > 0 && `, limit ${checks.map((limit) => number(limit, unit)).join(", ")}`}
      {criticals.length > 0 && `, critical ${criticals.map((rpm) => number(rpm, "rpm")).join(", ")}`}
    </>
  );
}
