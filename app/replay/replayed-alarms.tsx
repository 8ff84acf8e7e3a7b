import { memo, type ReactNode } from "react";
import { ruleTitle } from "../../server/shared/alarm-standing";
import type { AlarmJson } from "../../server/shared/api/types";
import { showDuration } from "../../server/shared/display";
import { sentenceOf } from "../../server/shared/messages/wording";
import { EvidenceTag } from "../alarms/evidence";
import { Button } from "../controls/button";
import { PriorityBadge } from "../frame/severity";
import { secondsBetween, showMoment } from "../frame/time";
import { useUnits } from "../units/use-units";

/** An alarm that nobody can act on, since it never happened on the live system. */
export function ReplayedAlarm({ alarm, isActive = false }: { alarm: AlarmJson; isActive?: boolean }): ReactNode {
  const units = useUnits();
  const { rule, raisedAt, clearedAt, priority, peakPriority } = alarm;
  const length = clearedAt === null ? "until the end" : `for ${showDuration(secondsBetween(raisedAt, clearedAt))}`;
  return (
    <div className="flex grow flex-col gap-1">
      <p className="flex flex-wrap items-center gap-x-3">
        <PriorityBadge priority={isActive ? priority : peakPriority} isOver={!isActive} />
        <span className="font-semibold">{ruleTitle(rule)}</span>
        <EvidenceTag evidence={alarm.evidence} />
        <span className="text-sm text-muted">
          {showMoment(raisedAt)}, {isActive ? "active" : length}
        </span>
      </p>
      <p className="text-sm">
        {sentenceOf(alarm, "message", units)} {isActive && sentenceOf(alarm, "advice", units)}
      </p>
    </div>
  );
}

export function ActiveAlarms({ alarms }: { alarms: AlarmJson[] }): ReactNode {
  if (alarms.length === 0) return null;
  return (
    <section aria-label="Active alarms" className="panel">
      <h2 className="caption px-4 pt-3">Active at this point of the replay</h2>
      <ul className="divide-y divide-line">
        {alarms.map((alarm) => (
          <li key={alarm.id} className="px-4 py-3">
            <ReplayedAlarm alarm={alarm} isActive />
          </li>
        ))}
      </ul>
    </section>
  );
}

const MOST_LISTED = 200;

export const AllAlarms = memo(function AllAlarms({
  alarms,
  onGo,
}: {
  alarms: AlarmJson[];
  onGo: (time: number) => void;
}): ReactNode {
  return (
    <section aria-label="Alarms in this replay" className="panel">
      <h2 className="caption px-4 py-3">
        Alarms in this replay: {alarms.length > MOST_LISTED && `the first ${MOST_LISTED} of `}
        {alarms.length}
      </h2>
      <ul className="divide-y divide-line">
        {alarms
          .slice(-MOST_LISTED)
          .toReversed()
          .map((alarm) => (
            <li key={alarm.id} className="flex items-start gap-4 px-4 py-3">
              <ReplayedAlarm alarm={alarm} />
              <Button onClick={() => onGo(Date.parse(alarm.raisedAt))}>Go to</Button>
            </li>
          ))}
      </ul>
    </section>
  );
});
