import Link from "next/link";
import type { ReactNode } from "react";
import { alarmPath, isUnseen } from "../../server/shared/alarm-standing";
import { useIsReplay } from "../live/replay-context";
import { AcknowledgeButton } from "./acknowledge-button";
import { EvidenceTag } from "./evidence";
import { IncidentBadge } from "./incident-badge";
import type { Incident } from "./incidents";
import { ShelveButton } from "./shelving";
import { timingOf } from "./timing";
import { useAccount } from "./use-account";

interface Props {
  incident: Incident;
  showsMachine: boolean;
  onShelve: (incident: Incident) => void;
}

export function AlarmRow({ incident, showsMachine, onShelve }: Props): ReactNode {
  const [alarm] = incident;
  const { what, where, then, now, advice } = useAccount(incident);
  const title = showsMachine ? `${where}: ${what}` : what;

  return (
    <li className="grid items-start gap-x-4 gap-y-2 px-4 py-3 sm:grid-cols-[6rem_1fr_auto]">
      <div>
        <IncidentBadge incident={incident} />
      </div>
      <div>
        <p className="flex flex-wrap items-baseline gap-x-3">
          {useIsReplay() ? (
            <span className="font-semibold">{title}</span>
          ) : (
            <Link href={alarmPath(alarm.id)} prefetch={false} className="link font-semibold">
              {title}
            </Link>
          )}
          <EvidenceTag evidence={alarm.evidence} />
          <span className="text-sm text-muted">{timingOf(incident.find(isUnseen) ?? alarm)}</span>
        </p>
        <p className="text-sm">
          {now === undefined ? `${advice === undefined ? "" : then.label}${then.message}` : `Now: ${now}`}{" "}
          <strong className="font-semibold">{advice}</strong>
        </p>
      </div>
      <div className="flex flex-wrap items-center gap-2 empty:hidden sm:max-w-72 sm:justify-end">
        <AcknowledgeButton alarms={incident} />
        <ShelveButton incident={incident} onShelve={onShelve} />
      </div>
    </li>
  );
}
