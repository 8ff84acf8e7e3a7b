import type { ReactNode } from "react";
import type { Health } from "../../server/shared/api/types";
import type { Message } from "../../server/shared/messages/message";
import { sentenceOf } from "../../server/shared/messages/wording";
import { useUnits } from "../units/use-units";

const HEALTH_WORDS: Record<Health, string> = {
  // Alone, "good" under a dangerous speed would be read as being about the speed.
  good: "sensor good",
  stale: "stale",
  frozen: "frozen",
  "out-of-range": "out of range",
  "bad-clock": "bad clock",
};

/** What is wrong with a value, if anything is. A screen that has lost its server marks each as stale by itself. */
export function faultOf({ stale, health = "good" }: Pick<Props, "stale" | "health">): string | undefined {
  if (stale && health !== "out-of-range") return HEALTH_WORDS.stale;
  return health === "good" ? undefined : HEALTH_WORDS[health];
}

interface Props {
  label: string;
  value: number | null | undefined;
  unit: string;
  stale?: boolean;
  /** Only a sensor has one. */
  health?: Health;
  note?: string;
  coded?: { note: Message };
  size?: string;
}

/** One labelled number, for a `dl`. A missing one is a dash and an old one is struck out, so neither can pass for live. */
export function Reading({
  label,
  value,
  unit,
  stale = false,
  health,
  note,
  coded,
  size = "text-xl",
}: Props): ReactNode {
  const units = useUnits();
  const isMissing = value === null || value === undefined;
  const fault = faultOf({ stale, health });
  // Beside "out of range" stands the last value that was in it.
  const isOld = stale || health === "out-of-range";
  const remark =
    fault ?? (note === undefined ? health && HEALTH_WORDS[health] : sentenceOf({ note, coded }, "note", units));
  return (
    <div>
      <dt className="caption">{label}</dt>
      <dd>
        {isMissing ? (
          <span className={`${size} text-muted`}>–</span>
        ) : (
          <span className="whitespace-nowrap">
            <span className={`${size} font-semibold ${isOld ? "text-muted line-through decoration-1" : ""}`}>
              {units.number(value, unit)}
            </span>{" "}
            <span className="text-sm text-muted">{units.unit(unit)}</span>
          </span>
        )}
        {!isMissing && remark && (
          <span className={`block text-xs ${fault ? "font-semibold text-blind" : "text-muted"}`}>{remark}</span>
        )}
      </dd>
    </div>
  );
}
