import { useState, type ReactNode } from "react";
import type { TargetJson, TargetDraft } from "../../server/shared/api/types";
import { Button } from "../controls/button";
import { Choice } from "../controls/choice";
import { Dialog } from "../controls/dialog";
import { Failure } from "../controls/failure";
import { TextField } from "../controls/field";
import { request } from "../live/request";
import { EmailFields, emailIn } from "./email-fields";
import { textIn } from "./form-text";
import { MachineChoice } from "./machine-choice";
import { KIND_NAMES, useChange, type Kind } from "./targets";
import { WebhookFields, webhookIn } from "./webhook-fields";

interface Props {
  kind: Kind;
  /** Absent for a new one. */
  target?: TargetJson;
  onClose: () => void;
}

export function TargetDialog({ kind, target, onClose }: Props): ReactNode {
  const before = target?.settings;
  const [priority, setPriority] = useState(before?.priority ?? "medium");
  const [machines, setMachines] = useState(before?.machines.length ? before.machines : undefined);
  const save = useChange((form: FormData) => {
    const route = { name: textIn(form, "name") ?? "", priority, machines };
    const delayed = { ...route, escalateAfterMinutes: Number(textIn(form, "wait") ?? 0) };
    const body: TargetDraft =
      kind === "light"
        ? { kind, ...route }
        : kind === "email"
          ? { kind, ...delayed, ...emailIn(form) }
          : { kind, ...delayed, ...webhookIn(form) };
    return target
      ? request("PUT /api/notification-targets/{id}", { path: { id: target.id }, body })
      : request("POST /api/notification-targets", { body });
  });

  return (
    <Dialog title={KIND_NAMES[kind]} onClose={onClose} isWide>
      <form
        className="grid items-start gap-x-8 gap-y-4 md:grid-cols-2"
        onSubmit={(event) => {
          event.preventDefault();
          save.mutate(new FormData(event.currentTarget), { onSuccess: onClose });
        }}
      >
        <div className="flex min-w-0 flex-col gap-4">
          <TextField label="Name" name="name" required maxLength={200} defaultValue={before?.name} />
          {kind === "webhook" && <WebhookFields before={before?.kind === kind ? before : undefined} />}
          {kind === "email" && <EmailFields before={before?.kind === kind ? before : undefined} />}
          {kind === "light" && (
            <p className="text-sm text-muted">
              Each machine gets a retained message on <code>whirlwatch-light/&lt;id&gt;</code>: red, amber, green, blue
              for no data, or off while out of service. It flashes until someone acknowledges.
            </p>
          )}
        </div>
        <div className="flex min-w-0 flex-col gap-4">
          <Choice
            label="Priorities"
            options={{ medium: "Medium and high", high: "High only" }}
            value={priority}
            onChange={setPriority}
          />
          {kind !== "light" && (
            <TextField
              label="Escalate after, in minutes"
              hint="With 0 it is told at once. Otherwise it is told only if nobody has acknowledged by then."
              name="wait"
              type="number"
              min={0}
              max={1440}
              step="any"
              defaultValue={before && "escalateAfterMinutes" in before ? before.escalateAfterMinutes : 0}
            />
          )}
          <MachineChoice chosen={machines} onChange={setMachines} offersSystem={kind !== "light"} />
        </div>
        <div className="flex flex-wrap items-center justify-end gap-2 md:col-span-2">
          <Failure what="Not saved" error={save.error} />
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" look="primary" disabled={save.isPending || machines?.length === 0}>
            Save
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
