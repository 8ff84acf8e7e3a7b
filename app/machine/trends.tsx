import { useMemo, useState, type ReactNode } from "react";
import type { MachineView } from "../../server/monitor/view";
import { speedAxis } from "../speed/axis";
import { TrendChart, type SpeedLimits } from "./trend-chart";
import { useTrends } from "./use-trends";

const MINUTE = 60_000;
const SPANS = { "5 min": 5 * MINUTE, "30 min": 30 * MINUTE, "2 h": 120 * MINUTE, "12 h": 720 * MINUTE };
const LONGEST_DEFAULT = SPANS["2 h"];

const ALWAYS_SHOWN = { speed: "Speed", feed: "Feed", torque: "Torque", vibration: "Vibration" };
const TOO_STEADY_TO_TREND = ["rods", "airTemperature"];

export function Trends({ machine, now }: { machine: MachineView; now: string }): ReactNode {
  const [chosenSpan, chooseSpan] = useState<number>();
  const span = chosenSpan ?? fittingSpan(machine);

  const sent = Object.entries(machine.channels).filter(([name]) => !TOO_STEADY_TO_TREND.includes(name));
  const labels: Record<string, string> = {
    ...(machine.kind === "generic" ? {} : ALWAYS_SHOWN),
    ...Object.fromEntries(sent.map(([name, { label }]) => [name, label])),
  };
  const channels = [...new Set([...Object.keys(labels), ...machine.bands.map(({ channel }) => channel)])];
  const { data, error } = useTrends(machine, channels, span, now);

  // The charts redraw when the trends change, and not with each live value.
  const limitsJson = JSON.stringify({ bands: machine.bands, axis: speedAxis(machine, 5) });
  const limits = useMemo(() => JSON.parse(limitsJson) as SpeedLimits, [limitsJson]);

  return (
    <section aria-label="Trends" className="panel p-4">
      <div className="flex flex-wrap items-center justify-between gap-2">
        <h2 className="caption">Trends</h2>
        <div className="flex divide-x divide-line overflow-hidden rounded border border-line">
          {Object.entries(SPANS).map(([label, length]) => (
            <button
              key={label}
              type="button"
              aria-pressed={length === span}
              onClick={() => chooseSpan(length)}
              className="min-h-10 cursor-pointer px-4 text-sm hover:bg-track aria-pressed:bg-ink aria-pressed:text-white"
            >
              {label}
            </button>
          ))}
        </div>
      </div>
      {error && <p className="my-2 font-medium text-blind">The trends are not up to date: {error.message}.</p>}
      {data && (
        <div className="flex flex-wrap gap-x-6 gap-y-3">
          {Object.entries(labels).map(([channel, label]) => (
            <TrendChart
              key={channel}
              channel={channel}
              label={label}
              data={data}
              limits={channel === "speed" ? limits : undefined}
            />
          ))}
        </div>
      )}
    </section>
  );
}

/** The longest span that the data half fills, so that a replay or a new machine is not a sliver at the edge. */
function fittingSpan({ since, time }: MachineView): number {
  const length = since === null || time === null ? Infinity : Date.parse(time) - Date.parse(since);
  return Math.min(LONGEST_DEFAULT, Object.values(SPANS).findLast((span) => span <= 2 * length) ?? SPANS["5 min"]);
}
