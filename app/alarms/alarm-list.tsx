import { useState, type ReactNode } from "react";
import { incidentOf } from "../../server/shared/alarm-standing";
import type { AlarmJson } from "../../server/shared/api/types";
import { AlarmRow } from "./alarm-row";
import { incidentsOf, type Incident } from "./incidents";
import { ShelveDialog } from "./shelving";

interface Props {
  title: string;
  alarms: AlarmJson[];
  /** Without it, an empty list takes no room. */
  whenEmpty?: string;
  showsMachine?: boolean;
}

export function AlarmList({ title, alarms, whenEmpty, showsMachine = false }: Props): ReactNode {
  const [shelving, setShelving] = useState<Incident>();
  if (alarms.length === 0 && whenEmpty === undefined && !shelving) return null;
  return (
    <section aria-label={title} className="panel">
      <h2 className="caption px-4 pt-3">{title}</h2>
      {alarms.length === 0 && <p className="px-4 py-3 text-muted">{whenEmpty}</p>}
      <ul className="divide-y divide-line">
        {incidentsOf(alarms).map((incident) => (
          <AlarmRow
            key={incidentOf(incident[0])}
            incident={incident}
            showsMachine={showsMachine}
            onShelve={setShelving}
          />
        ))}
      </ul>
      {shelving && <ShelveDialog incident={shelving} onClose={() => setShelving(undefined)} />}
    </section>
  );
}
