import { useState, type ReactNode } from "react";
import { isSuppressed, shownPriority } from "../../server/shared/alarm-standing";
import { Button } from "../controls/button";
import { Choice } from "../controls/choice";
import { shelve } from "./actions";
import type { Incident } from "./incidents";
import { NoteDialog } from "./note-dialog";
import { useAccount } from "./use-account";
import { useMayOperate } from "./use-may-operate";

const MINUTES = { "15": "15 min", "60": "1 h", "240": "4 h", "720": "12 h", "1440": "24 h" };

export function ShelveButton({
  incident,
  onShelve,
}: {
  incident: Incident;
  onShelve: (open: Incident) => void;
}): ReactNode {
  const [first, ...others] = incident.filter((alarm) => alarm.state !== "cleared" && !isSuppressed(alarm));
  if (!useMayOperate() || !first) return null;
  return <Button onClick={() => onShelve([first, ...others])}>Shelve…</Button>;
}

/** Apart from the button, since the row of an alarm that chatters comes and goes while the reason is typed. */
export function ShelveDialog({ incident, onClose }: { incident: Incident; onClose: () => void }): ReactNode {
  const [minutes, setMinutes] = useState<keyof typeof MINUTES>("60");
  const { what, where } = useAccount(incident);
  const priority = shownPriority(incident[0]);
  return (
    <NoteDialog
      title={`Shelve “${what}” on ${where}`}
      note="Reason"
      action="Shelve"
      act={(reason) => shelve(incident, { minutes: Number(minutes), reason, priority })}
      onClose={onClose}
    >
      <Choice label="For" options={MINUTES} value={minutes} onChange={setMinutes} />
      <p className="text-sm text-muted">
        Until then it is recorded, but makes no sound and sends no notification.
        {priority === "medium" && " If it rises to high, it alarms all the same."}
      </p>
    </NoteDialog>
  );
}
