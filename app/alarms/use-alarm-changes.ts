import { useState } from "react";
import { useLive } from "../live/provider";

/** For a query's key. It moves once a second at most, so that a flood of alarms is no flood of requests. */
export function useAlarmChanges(): number {
  const { alarmChanges, status } = useLive();
  const [seen, see] = useState({ at: status?.time, alarmChanges });
  if (seen.at !== status?.time) see({ at: status?.time, alarmChanges });
  return seen.alarmChanges;
}
