import { memo, type ReactNode } from "react";
import { CartesianGrid, Line, LineChart, ReferenceLine, XAxis, YAxis } from "recharts";
import type { Chart } from "../../server/shared/api/types";
import { ticksOf } from "../../server/shared/map-drawing";
import { sentenceOf } from "../../server/shared/messages/wording";
import { useUnits } from "../units/use-units";

const AXIS = {
  type: "number",
  stroke: "var(--color-edge)",
  tick: { fill: "var(--color-muted)", fontSize: 12 },
  allowDataOverflow: true,
} as const;
const AXIS_LABEL = { fill: "var(--color-muted)", fontSize: 12 };
/** Cool tones, since amber and red mean an alarm. Their widths differ too, for eyes that cannot tell them apart. */
const PENS = [
  { stroke: "var(--color-ink)", strokeWidth: 3 },
  { stroke: "light-dark(#1f6fb5, #6db4f0)", strokeWidth: 2.25 },
  { stroke: "light-dark(#12806f, #56c9b6)", strokeWidth: 1.5 },
  { stroke: "var(--color-muted)", strokeWidth: 1 },
];

export const StudyChart = memo(function StudyChart({ chart }: { chart: Chart }): ReactNode {
  const units = useUnits();
  const { title, x, y, mark } = chart;
  const names = [...new Set(chart.lines.map(({ name }) => name))];
  const lines = chart.lines.map(({ name, isDashed, points }) => ({
    name,
    pen: { ...PENS[names.indexOf(name) % PENS.length], strokeDasharray: isDashed ? "6 5" : undefined },
    data: points.map(([across, up]) => ({
      x: units.convert(across, x.unit),
      y: up === null ? null : units.convert(up, y.unit),
    })),
  }));
  const points = lines.flatMap(({ data }) => data);
  const xs = points.map((point) => point.x);
  const ys = points.flatMap((point) => point.y ?? []);
  const top = y.top === undefined ? Math.max(0, ...ys) : units.convert(y.top, y.unit);
  const titled = (axis: Chart["x"]): string =>
    axis.unit === "" ? axis.label : `${axis.label} (${units.unit(axis.unit)})`;

  return (
    <figure aria-label={title} className="panel min-w-0 p-4">
      <h2 className="font-semibold">{title}</h2>
      <LineChart responsive className="h-64 w-full" margin={{ top: 10, right: 12 }} accessibilityLayer={false}>
        <CartesianGrid stroke="var(--color-track)" />
        <XAxis
          {...AXIS}
          {...rangeOf(Math.min(...xs), Math.max(...xs))}
          dataKey="x"
          height={40}
          label={{ ...AXIS_LABEL, value: titled(x), position: "insideBottom" }}
        />
        <YAxis
          {...AXIS}
          {...rangeOf(Math.min(0, ...ys), top)}
          width={56}
          label={{ ...AXIS_LABEL, value: titled(y), angle: -90, position: "insideLeft", textAnchor: "middle" }}
        />
        {mark !== undefined && (
          <ReferenceLine x={units.convert(mark, x.unit)} stroke="var(--color-edge)" strokeWidth={2} />
        )}
        {lines.map(({ data, pen }, index) => (
          <Line key={index} data={data} dataKey="y" {...pen} dot={false} activeDot={false} isAnimationActive={false} />
        ))}
      </LineChart>
      <figcaption className="text-sm">
        <ul className="flex flex-wrap gap-x-4">
          {names.map((name) => (
            <li key={name} className="flex items-center gap-1.5">
              <svg width="24" height="6" aria-hidden>
                <path d="M0 3h24" {...lines.find((line) => line.name === name)?.pen} />
              </svg>
              {name}
            </li>
          ))}
        </ul>
        <p className="mt-1 text-muted">{sentenceOf(chart, "caption", units)}</p>
      </figcaption>
    </figure>
  );
});

function rangeOf(low: number, high: number): { domain: [number, number]; ticks: number[] } {
  const to = high > low ? high : low + 1;
  return { domain: [low, to], ticks: ticksOf(low, to, 7) };
}
