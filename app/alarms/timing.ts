import type { AlarmJson } from "../../server/shared/api/types";
import { showDuration } from "../../server/shared/display";
import { secondsBetween, showMoment } from "../frame/time";

/** When it began, and how it stands. */
export function timingOf({
  raisedAt,
  clearedAt,
  priority,
  peakPriority,
  state,
  announced,
  acknowledgedAt,
  acknowledgedBy,
}: AlarmJson): string {
  const eased = priority === peakPriority ? "" : `, was ${peakPriority}`;
  const course =
    clearedAt === null ? `active${eased}` : `over after ${showDuration(secondsBetween(raisedAt, clearedAt))}`;
  const handling = {
    shelved: "shelved",
    "out-of-service": "out of service",
    unacknowledged: "not acknowledged",
    returned: "not acknowledged",
    acknowledged: undefined,
    cleared: announced ? undefined : "kept quiet",
  }[state];
  const seen = acknowledgedAt === null ? [] : `acknowledged${acknowledgedBy === null ? "" : ` by ${acknowledgedBy}`}`;
  return [showMoment(raisedAt), course, handling ?? seen].flat().join(" · ");
}
