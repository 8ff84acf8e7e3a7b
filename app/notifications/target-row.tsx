import type { ReactNode } from "react";
import type { ShownSettings, TargetJson } from "../../server/shared/api/types";
import { counted, showDuration } from "../../server/shared/display";
import { useMachineName } from "../alarms/use-machine-name";
import { Button } from "../controls/button";
import { Failure } from "../controls/failure";
import { FormButton } from "../controls/form-button";
import { request } from "../live/request";
import { FORMAT_NAMES, useChange } from "./targets";

const MOST_NAMED = 4;

export function TargetRow({ target, onEdit }: { target: TargetJson; onEdit: () => void }): ReactNode {
  const { id, settings, waiting, failure } = target;
  const test = useChange(async () => {
    const answer = await request("POST /api/notification-targets/{id}/test", { path: { id } });
    if (answer.failure !== null) throw new Error(answer.failure);
  });

  return (
    <li className="flex flex-wrap items-center gap-2 px-4 py-3">
      <div className="grow basis-80 text-sm">
        <h2 className="text-base font-semibold">{settings.name}</h2>
        <p>{destinationOf(settings)}</p>
        <p className="text-muted">
          {routeOf(settings, useMachineName())}
          {waiting > 0 && ` ${counted(waiting, "message")} waiting.`}
        </p>
        {failure !== null && <p className="notice mt-1">The last try failed: {failure}.</p>}
        <Failure what="The test failed" error={test.error} />
        <p role="status" className="font-medium">
          {test.isPending && "Sending…"}
          {test.isSuccess && (settings.kind === "light" ? "The broker took every light." : "The test was accepted.")}
        </p>
      </div>
      <Button disabled={test.isPending} onClick={() => test.mutate()}>
        Send a test
      </Button>
      <Button onClick={onEdit}>Edit…</Button>
      <FormButton
        label="Remove…"
        title={`Remove “${settings.name}”?`}
        action="Remove"
        isDangerous
        outdates="notifications"
        send={() => request("DELETE /api/notification-targets/{id}", { path: { id } })}
      >
        <p>It will hear of no more alarms, and what is waiting for it will not be sent.</p>
      </FormButton>
    </li>
  );
}

function destinationOf(settings: ShownSettings): string {
  if (settings.kind === "webhook") return `${FORMAT_NAMES[settings.format]} to ${settings.host}`;
  if (settings.kind === "email") return `E-mail to ${settings.to.join(", ")}, through ${settings.host}`;
  return "A retained MQTT message for each machine, on whirlwatch-light/<id>";
}

function routeOf(settings: ShownSettings, nameOf: (id: string) => string): string {
  const { machines, priority } = settings;
  const some = machines.length > MOST_NAMED ? counted(machines.length, "machine") : machines.map(nameOf).join(", ");
  const wait = settings.kind === "light" ? 0 : settings.escalateAfterMinutes;
  const when = wait > 0 ? `, if nobody acknowledges within ${showDuration(60 * wait)}` : "";
  return `${priority === "high" ? "High" : "All"} alarms of ${some || "every machine"}${when}.`;
}
