import type { ReactNode } from "react";
import type { Evidence } from "../../server/shared/api/types";

export const EVIDENCE_WORDS: Record<Evidence, { label: string; meaning: string }> = {
  model: { label: "Predicted only", meaning: "The model says so, and vibration has said nothing for or against it." },
  "not-felt": {
    label: "Not felt",
    meaning: "The model says so, but the machine has not shaken much more than it usually does.",
  },
  confirmed: {
    label: "Confirmed by vibration",
    meaning: "The machine has shaken well above its usual level in this zone.",
  },
};

/** What vibration has said of an alarm's zone. An alarm that is about no zone has none. */
export function EvidenceTag({ evidence }: { evidence: Evidence | null }): ReactNode {
  if (evidence === null) return null;
  const { label, meaning } = EVIDENCE_WORDS[evidence];
  const look = evidence === "confirmed" ? "border-ink font-semibold" : "border-line text-muted";
  return (
    <span title={meaning} className={`rounded border px-1.5 text-sm whitespace-nowrap ${look}`}>
      {label}
    </span>
  );
}
