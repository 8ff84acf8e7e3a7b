import Link from "next/link";
import { useState, type ReactNode } from "react";
import { isSuppressed, isUnseen, SYSTEM } from "../../../server/shared/alarm-standing";
import { PRIORITY_LOOKS } from "../../frame/severity";
import { machinePath } from "../../machine/situation";
import { AcknowledgeButton } from "../acknowledge-button";
import { AcknowledgeWithComment } from "../acknowledge-dialog";
import { EVIDENCE_WORDS } from "../evidence";
import { IncidentBadge } from "../incident-badge";
import type { Incident } from "../incidents";
import { ShelveButton, ShelveDialog } from "../shelving";
import { timingOf } from "../timing";
import { useAccount } from "../use-account";
import { useMachineName } from "../use-machine-name";

/** What, why and what to do. */
export function Explanation({ incident }: { incident: Incident }): ReactNode {
  const [alarm] = incident;
  const { what, where, then, now, advice } = useAccount(incident);
  const nameOf = useMachineName();
  const [shelving, setShelving] = useState<Incident>();
  const evidence = alarm.evidence && EVIDENCE_WORDS[alarm.evidence];
  const isCalm = alarm.clearedAt !== null || isSuppressed(alarm);

  return (
    <section aria-label="Alarm" className="panel overflow-hidden">
      <div
        className={`flex flex-wrap items-center gap-x-4 gap-y-2 border-b p-4 ${isCalm ? "border-line" : PRIORITY_LOOKS[alarm.priority].panel}`}
      >
        <IncidentBadge incident={incident} />
        <div className="grow basis-60">
          <h1 className="page-title">
            {where}: {what}
          </h1>
          <p className="text-sm">{timingOf(incident.find(isUnseen) ?? alarm)}</p>
        </div>
        <div className="flex flex-wrap items-center gap-2">
          <AcknowledgeButton alarms={incident} />
          <AcknowledgeWithComment alarms={incident} label="With a comment…" />
          <ShelveButton incident={incident} onShelve={setShelving} />
        </div>
      </div>
      <dl className="grid items-baseline gap-x-6 gap-y-2 p-4 sm:grid-cols-[auto_1fr]">
        <dt className="caption">Why</dt>
        <dd>
          <p className="text-lg">{now ?? then.label + then.message}</p>
          {now !== undefined && now !== then.message && (
            <p className="text-sm text-muted">{then.label + then.message}</p>
          )}
        </dd>
        {evidence && (
          <>
            <dt className="caption">Evidence</dt>
            <dd>
              <strong className="font-semibold">{evidence.label}.</strong> {evidence.meaning}
            </dd>
          </>
        )}
        <dt className="caption">What to do</dt>
        <dd className="text-lg font-semibold">{advice ?? "Nothing now: it is over."}</dd>
        {alarm.machine !== SYSTEM && (
          <>
            <dt className="caption">Where</dt>
            <dd className="flex flex-wrap gap-x-4 gap-y-1">
              {incident.map(({ id, machine, clearedAt }) => (
                <Link key={id} href={machinePath(machine)} prefetch={false} className="link">
                  {nameOf(machine)}
                  {incident.length > 1 && clearedAt !== null && " (sending again)"}
                </Link>
              ))}
            </dd>
          </>
        )}
      </dl>
      {shelving && <ShelveDialog incident={shelving} onClose={() => setShelving(undefined)} />}
    </section>
  );
}
