import type { CSSProperties, ReactNode } from "react";
import type { MachineView } from "../../server/shared/api/types";
import { show } from "../../server/shared/display";
import { speedAxis } from "./axis";
import { isOpenEnded, zoneKey } from "./zone";

const GLIDE = "transition-[left,width] duration-300 ease-linear motion-reduce:transition-none";

/** The machine's speed range, with the zones as they stand now and the running speed as a needle. */
export function SpeedScale({ machine, isLarge = false }: { machine: MachineView; isLarge?: boolean }): ReactNode {
  const { zones, maxRpm, channels, criticalRpm, quietCriticalRpm } = machine;
  const isInForce = machine.state !== "no-data" && machine.activity !== "off-bottom";
  const { top, ticks } = speedAxis(machine, isLarge ? 10 : 5);
  const share = (rpm: number): number => Math.min(100, (100 * rpm) / top);
  const at = (rpm: number): CSSProperties => ({ left: `${share(rpm)}%` });
  const across = (from: number, to: number): CSSProperties => ({ ...at(from), width: `${share(to) - share(from)}%` });

  const { speed } = channels;
  const rpm = Math.abs(speed?.value ?? 0);
  const criticals = zones
    .filter((zone) => zone.kind === "critical-speed")
    .filter((zone) => zone.priority === "medium" && zone.criticalRpm <= top);
  const spoken = [
    speed ? `${show(rpm, "rpm")}${speed.stale ? ", stale" : ""}` : "no speed",
    ...(criticalRpm === null ? [] : [`critical speed ${show(criticalRpm, "rpm")}`]),
  ];

  return (
    <div
      role="meter"
      aria-label="Speed"
      aria-valuemin={0}
      aria-valuemax={top}
      aria-valuenow={rpm}
      aria-valuetext={spoken.join("; ")}
      className={`relative mx-3 whitespace-nowrap ${isLarge ? "mt-10" : "mt-3"}`}
    >
      <div
        className={`relative overflow-hidden rounded-sm bg-track ${isLarge ? "h-20" : "h-7"} ${isInForce ? "" : "opacity-50"}`}
      >
        {zones.map((zone) => (
          <div
            key={`${zoneKey(zone)} ${zone.priority}`}
            style={across(zone.fromRpm, isOpenEnded(zone) ? top : zone.toRpm)}
            className={`absolute inset-y-0 min-w-0.5 ${GLIDE} ${zone.priority === "high" ? "hatched z-[1] bg-high" : "bg-medium"}`}
          />
        ))}
        {criticals.map((zone, index) => (
          <div
            key={index}
            style={at(zone.criticalRpm)}
            className={`absolute inset-y-0 z-[2] w-0.5 -translate-x-1/2 bg-white ${GLIDE}`}
          />
        ))}
        {quietCriticalRpm.map((quiet, index) => (
          <div
            key={index}
            data-quiet-critical
            style={at(quiet)}
            className={`absolute inset-y-0 z-[2] -translate-x-1/2 border-l-2 border-dotted border-muted ${GLIDE}`}
          />
        ))}
        {maxRpm !== null && (
          <div
            style={across(maxRpm, top)}
            className="absolute inset-y-0 z-[3] border-l border-dashed border-muted bg-panel/65"
          >
            {isLarge && <span className="absolute bottom-1 left-1.5 text-xs font-medium">top speed</span>}
          </div>
        )}
      </div>

      {speed && (
        <div style={at(rpm)} className={`absolute top-0 z-[4] ${GLIDE} ${speed.stale ? "opacity-40" : ""}`}>
          <div
            className={`absolute -top-1 w-1 -translate-x-1/2 bg-ink ring-1 ring-white ${isLarge ? "h-22" : "h-9"}`}
          />
          <div className="absolute -top-2.5 -translate-x-1/2 border-x-8 border-t-10 border-x-transparent border-t-ink" />
          {isLarge && <div className="absolute -top-9 -translate-x-1/2 font-semibold">{show(rpm, "rpm")}</div>}
        </div>
      )}

      <div className="relative h-6 text-xs text-muted">
        {ticks.map((tick) => (
          <span key={tick} style={at(tick)} className="absolute flex -translate-x-1/2 flex-col items-center">
            <span className="h-1.5 w-px bg-muted" />
            {tick}
          </span>
        ))}
      </div>
    </div>
  );
}
