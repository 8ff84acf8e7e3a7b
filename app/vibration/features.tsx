import type { ReactNode } from "react";
import type { MachineView } from "../../server/monitor/view";
import { Reading } from "../frame/reading";
import { HOUR, MINUTE, trailing } from "../history/time-range";
import { TrendPanel } from "../history/trend-panel";
import { useUnits } from "../units/use-units";

const RULES = ["vibration", "bearing"];
const TRENDED = ["vibration", "accelerationPeak", "accelerationCrest", "accelerationKurtosis"];

const isOfBearing = (name: string): boolean => /^bearing\d/.test(name);

/** What the waveform comes to at present, and how that has moved. */
export function Features({ machine, now }: { machine: MachineView; now: number }): ReactNode {
  const { say } = useUnits();
  const channels = Object.entries(machine.channels).filter(([name, { isDetail }]) => isDetail ?? name === "vibration");
  if (channels.length === 0) return null;
  const overall = channels.filter(([name]) => !isOfBearing(name));
  const lines = channels.filter(([name]) => isOfBearing(name));
  const trended = [...overall.filter(([name]) => TRENDED.includes(name)), ...lines];
  const isNew = machine.since !== null && now - Date.parse(machine.since) < 10 * MINUTE;

  return (
    <section aria-label="Now" className="panel flex flex-col gap-3 p-4">
      <h2 className="caption">Now, on the worst axis</h2>
      {machine.conditions
        .filter(({ rule }) => RULES.includes(rule))
        .map(({ rule, message, advice }) => (
          <p key={rule}>
            {say(message)} <strong className="font-semibold">{say(advice)}</strong>
          </p>
        ))}
      <dl className="flex flex-wrap gap-x-8 gap-y-2">
        {overall.map(([name, channel]) => (
          <Reading key={name} {...channel} />
        ))}
      </dl>
      {lines.length > 0 && (
        <>
          <h3 className="text-sm text-muted">
            Depth of each part’s line in the envelope. A sound bearing stays under about 20 %.
          </h3>
          <dl className="grid grid-cols-2 gap-x-8 gap-y-2 md:grid-cols-4">
            {lines.map(([name, channel]) => (
              <Reading key={name} {...channel} />
            ))}
          </dl>
        </>
      )}
      {machine.blind
        .filter(({ rule }) => RULES.includes(rule))
        .map(({ why }) => (
          <p key={why} className="notice">
            {say(why)}
          </p>
        ))}
      <TrendPanel
        machine={machine}
        labels={Object.fromEntries(trended.map(([name, { label }]) => [name, label]))}
        {...trailing(isNew ? 10 * MINUTE : 2 * HOUR, now)}
      />
    </section>
  );
}
