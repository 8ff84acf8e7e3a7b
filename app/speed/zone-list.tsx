import type { ReactNode } from "react";
import type { MachineView, Zone } from "../../server/shared/api/types";
import { modeWords, showNumber } from "../../server/shared/display";
import { isOutOfReach } from "./axis";
import { isOpenEnded, zoneKey } from "./zone";

const MARKS = { medium: "bg-medium", high: "hatched bg-high" };
const WORDS = { medium: "warning", high: "danger" };

/** The scale's key, and its edges in figures: an entry for each cause, up to the top speed. */
export function ZoneList({ machine }: { machine: MachineView }): ReactNode {
  const { zones, maxRpm, quietCriticalRpm } = machine;
  const outer = zones.filter(({ priority }) => priority === "medium").sort((a, b) => a.fromRpm - b.fromRpm);
  const inRange = outer.filter(({ fromRpm }, index) =>
    index === 0 ? !isOutOfReach(fromRpm, machine) : fromRpm <= (maxRpm ?? Infinity),
  );
  if (inRange.length + quietCriticalRpm.length === 0) return null;
  return (
    <ul className="flex flex-wrap gap-x-8 gap-y-1 text-sm">
      {inRange.map((cause) => (
        <li key={zoneKey(cause)} className="flex flex-wrap items-center gap-x-3">
          <span className="text-muted">{nameOf(cause)}</span>
          {zones
            .filter((zone) => zoneKey(zone) === zoneKey(cause))
            .map((zone) => (
              <span key={zone.priority} className="flex items-center gap-1.5">
                <span
                  role="img"
                  aria-label={WORDS[zone.priority]}
                  className={`size-3.5 rounded-sm ${MARKS[zone.priority]}`}
                />
                {speedsOf(zone)}
              </span>
            ))}
        </li>
      ))}
      {quietCriticalRpm.length > 0 && (
        <li className="flex flex-wrap items-center gap-x-3">
          <span className="text-muted">Critical speeds that raise nothing</span>{" "}
          <span className="flex items-center gap-1.5">
            <span className="h-3.5 border-l-2 border-dotted border-muted" />
            {quietCriticalRpm.map((rpm) => showNumber(rpm, "rpm")).join(", ")} rpm
          </span>
        </li>
      )}
    </ul>
  );
}

function speedsOf(zone: Zone): string {
  const [from, to] = [showNumber(zone.fromRpm, "rpm"), showNumber(zone.toRpm, "rpm")];
  if (isOpenEnded(zone)) return `above ${from} rpm`;
  return from === to ? `${from} rpm` : `${from}–${to} rpm`;
}

function nameOf(zone: Zone): string {
  const name = zone.kind === "parametric" ? "Parametric" : "Critical speed";
  return isOpenEnded(zone) ? name : `${name}, ${modeWords(zone)}`;
}
