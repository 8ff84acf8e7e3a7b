import type { ReactNode } from "react";
import { isSuppressed, shownPriority } from "../../server/shared/alarm-standing";
import { PriorityBadge } from "../frame/severity";
import type { Incident } from "./incidents";

export function IncidentBadge({ incident: [alarm] }: { incident: Incident }): ReactNode {
  return <PriorityBadge priority={shownPriority(alarm)} isOver={alarm.clearedAt !== null || isSuppressed(alarm)} />;
}
