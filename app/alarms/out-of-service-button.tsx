import { useState, type ReactNode } from "react";
import { Button } from "../controls/button";
import { useLive } from "../live/provider";
import { takeOutOfService } from "./actions";
import { NoteDialog } from "./note-dialog";
import { useMachineName } from "./use-machine-name";
import { useMayOperate } from "./use-may-operate";

export function OutOfServiceButton({ machine }: { machine: string }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const name = useMachineName()(machine);
  const isOut = useLive().suppressions.some(
    (suppression) => suppression.machine === machine && suppression.rule === null,
  );
  if (!useMayOperate() || (isOut && !isOpen)) return null;
  return (
    <div>
      <Button onClick={() => setOpen(true)}>Take out of service…</Button>
      {isOpen && (
        <NoteDialog
          title={`Take ${name} out of service`}
          note="Reason"
          action="Take out of service"
          act={(reason) => takeOutOfService(machine, reason)}
          onClose={() => setOpen(false)}
        >
          <p className="text-sm text-muted">
            None of its alarms will sound or be sent, however high, until someone returns it to service. Its data is
            still stored. This does not stop or lock out the machine.
          </p>
        </NoteDialog>
      )}
    </div>
  );
}
