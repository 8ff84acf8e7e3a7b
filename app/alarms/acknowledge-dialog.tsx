import { useState, type ReactNode } from "react";
import type { AlarmJson } from "../../server/shared/api/types";
import { Button } from "../controls/button";
import { Checkbox } from "../controls/field";
import { useLive } from "../live/provider";
import { acknowledge } from "./actions";
import { IncidentBadge } from "./incident-badge";
import { newIncidents, type Incident } from "./incidents";
import { NoteDialog } from "./note-dialog";
import { useAccount } from "./use-account";
import { useMayOperate } from "./use-may-operate";

/** A button that acknowledges one or many, with a comment. What comes or rises while it is open is not among them. */
export function AcknowledgeWithComment({ alarms, label }: { alarms: AlarmJson[]; label: string }): ReactNode {
  const [offered, offer] = useState<Incident[]>();
  const waiting = newIncidents(alarms);
  if (!useMayOperate()) return null;
  return (
    <>
      {waiting.length > 0 && <Button onClick={() => offer(waiting)}>{label}</Button>}
      {offered && <AcknowledgeDialog offered={offered} onClose={() => offer(undefined)} />}
    </>
  );
}

function AcknowledgeDialog({ offered, onClose }: { offered: Incident[]; onClose: () => void }): ReactNode {
  const [chosen, choose] = useState(offered);
  const { alarms } = useLive();
  const unchanged = chosen
    .flat()
    .filter(({ id, peakPriority }) => !alarms.some((now) => now.id === id && now.peakPriority !== peakPriority));
  const toggle = (incident: Incident): void =>
    choose(chosen.includes(incident) ? chosen.filter((other) => other !== incident) : [...chosen, incident]);

  async function send(comment: string): Promise<void> {
    if (chosen.length === 0) throw new Error("no alarm is chosen");
    if (unchanged.length === 0) throw new Error("it has risen since. Look at it again");
    await acknowledge(unchanged, comment);
  }

  return (
    <NoteDialog
      title="Acknowledge"
      note="Comment"
      action={offered.length > 1 ? `Acknowledge ${chosen.length}` : "Acknowledge"}
      act={send}
      onClose={onClose}
    >
      <div className="max-h-[40vh] overflow-y-auto">
        {offered.map((incident) => (
          <Checkbox
            key={incident[0].id}
            label={<Summary incident={incident} />}
            checked={chosen.includes(incident)}
            onChange={() => toggle(incident)}
          />
        ))}
      </div>
    </NoteDialog>
  );
}

function Summary({ incident }: { incident: Incident }): ReactNode {
  const { what, where } = useAccount(incident);
  return (
    <>
      <IncidentBadge incident={incident} /> {where}: {what}
    </>
  );
}
