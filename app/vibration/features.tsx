import { useState, type ReactNode } from "react";
import type { MachineView } from "../../server/shared/api/types";
import { sentenceOf } from "../../server/shared/messages/wording";
import { SelectField } from "../controls/field";
import { Reading } from "../frame/reading";
import { HOUR, MINUTE, trailing } from "../history/time-range";
import { TrendPanel } from "../history/trend-panel";
import { useUnits } from "../units/use-units";

const RULES = ["vibration", "bearing"];

const isOfBearing = (name: string): boolean => /^bearing\d/.test(name);

/** Without the sensor's health, since a "good" beside a deep line would read as a verdict on the bearing. */
const readingOf = ([name, { label, value, unit, stale }]: [string, MachineView["channels"][string]]): ReactNode => (
  <Reading key={name} {...{ label, value, unit, stale }} />
);

/** What the waveform comes to at present, and how that has moved. */
export function Features({ machine, now }: { machine: MachineView; now: number }): ReactNode {
  const units = useUnits();
  const [chosen, choose] = useState("vibration");
  const channels = Object.entries(machine.channels).filter(([name, { isDetail }]) => isDetail ?? name === "vibration");
  const [first] = channels;
  if (!first) return null;
  const overall = channels.filter(([name]) => !isOfBearing(name));
  const lines = channels.filter(([name]) => isOfBearing(name));
  const [trended, { label: trendLabel }] = channels.find(([name]) => name === chosen) ?? first;
  const isNew = machine.since !== null && now - Date.parse(machine.since) < 10 * MINUTE;

  return (
    <section aria-label="Now" className="panel flex flex-col gap-3 p-4">
      <h2 className="caption">Now, on the worst axis</h2>
      {machine.conditions
        .filter(({ rule }) => RULES.includes(rule))
        .map(({ rule, ...condition }) => (
          <p key={rule}>
            {sentenceOf(condition, "message", units)}{" "}
            <strong className="font-semibold">{sentenceOf(condition, "advice", units)}</strong>
          </p>
        ))}
      <dl className="flex flex-wrap gap-x-8 gap-y-2">{overall.map(readingOf)}</dl>
      {lines.length > 0 && (
        <>
          <h3 className="text-sm text-muted">
            Depth of each part’s line in the envelope. Sharp knocks give 100 % or more.
          </h3>
          <dl className="grid grid-cols-2 gap-x-8 gap-y-2 md:grid-cols-4">{lines.map(readingOf)}</dl>
        </>
      )}
      {machine.blind
        .filter(({ rule }) => RULES.includes(rule))
        .map((spot) => (
          <p key={spot.why} className="notice">
            {sentenceOf(spot, "why", units)}
          </p>
        ))}
      <SelectField
        label="Trend of"
        className="max-w-xs"
        value={trended}
        onChange={({ target }) => choose(target.value)}
      >
        {channels.map(([name, { label }]) => (
          <option key={name} value={name}>
            {label}
          </option>
        ))}
      </SelectField>
      <TrendPanel
        machine={machine}
        labels={{ [trended]: trendLabel }}
        {...trailing(isNew ? 10 * MINUTE : 2 * HOUR, now)}
      />
    </section>
  );
}
