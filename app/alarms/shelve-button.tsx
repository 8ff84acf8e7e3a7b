import { useState, type ReactNode } from "react";
import { isSuppressed, shownPriority } from "../../server/alarms/standing";
import { Button } from "../controls/button";
import { Choice } from "../controls/choice";
import { shelve } from "./actions";
import type { Incident } from "./incidents";
import { NoteDialog } from "./note-dialog";
import { useAccount } from "./use-account";
import { useMayOperate } from "./use-may-operate";

const MINUTES = { "15": "15 min", "60": "1 h", "240": "4 h", "720": "12 h", "1440": "24 h" };

export function ShelveButton({ incident }: { incident: Incident }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const [minutes, setMinutes] = useState<keyof typeof MINUTES>("60");
  const { what, where } = useAccount(incident);
  const open = incident.filter((alarm) => alarm.state !== "cleared" && !isSuppressed(alarm));
  if (!useMayOperate()) return null;
  return (
    <>
      {open.length > 0 && <Button onClick={() => setOpen(true)}>Shelve…</Button>}
      {isOpen && (
        <NoteDialog
          title={`Shelve “${what}” on ${where}`}
          note="Reason"
          action="Shelve"
          act={(reason) => shelve(open.length > 0 ? open : incident, Number(minutes), reason)}
          onClose={() => setOpen(false)}
        >
          <Choice label="For" options={MINUTES} value={minutes} onChange={setMinutes} />
          <p className="text-sm text-muted">
            Until then it is recorded, but makes no sound and sends no notification.
            {shownPriority(incident[0]) === "medium" && " If it rises to high, it alarms all the same."}
          </p>
        </NoteDialog>
      )}
    </>
  );
}
