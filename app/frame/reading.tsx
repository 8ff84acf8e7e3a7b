import type { ReactNode } from "react";
import { useUnits } from "../units/use-units";

interface Props {
  label: string;
  value: number | null | undefined;
  unit: string;
  stale?: boolean;
  note?: string;
  size?: string;
}

/** One labelled number, for a `dl`. A missing one is a dash and an old one is struck out, so neither can pass for live. */
export function Reading({ label, value, unit, stale = false, note, size = "text-xl" }: Props): ReactNode {
  const units = useUnits();
  const isMissing = value === null || value === undefined;
  return (
    <div>
      <dt className="caption">{label}</dt>
      <dd>
        {isMissing ? (
          <span className={`${size} text-muted`}>–</span>
        ) : (
          <span className="whitespace-nowrap">
            <span className={`${size} font-semibold ${stale ? "text-muted line-through decoration-1" : ""}`}>
              {units.number(value, unit)}
            </span>{" "}
            <span className="text-sm text-muted">{units.unit(unit)}</span>
          </span>
        )}
        {!isMissing && (stale || note) && (
          <span className={`block text-xs ${stale ? "font-semibold text-blind" : "text-muted"}`}>
            {stale ? "stale" : units.say(note ?? "")}
          </span>
        )}
      </dd>
    </div>
  );
}
