import type { ReactNode } from "react";
import { isSuppressed } from "../../server/shared/alarm-standing";
import { useLive } from "../live/provider";
import { AlarmList } from "./alarm-list";
import { mostUrgentFirst } from "./incidents";
import { SuppressionList } from "./suppression-list";

/** What needs attention and what is kept quiet, of one machine or of all. */
export function OpenAlarms({ machine }: { machine?: string }): ReactNode {
  const { alarms, suppressions } = useLive();
  const isOfAll = machine === undefined;
  const isShown = (item: { machine: string }): boolean => isOfAll || item.machine === machine;
  return (
    <>
      <AlarmList
        title="Open alarms"
        alarms={mostUrgentFirst(alarms.filter((alarm) => isShown(alarm) && !isSuppressed(alarm)))}
        whenEmpty={isOfAll ? "No alarm is waiting for you." : undefined}
        showsMachine={isOfAll}
      />
      <SuppressionList suppressions={suppressions.filter(isShown)} />
    </>
  );
}
