import type { ReactNode } from "react";
import type { MachineView } from "../../server/core/monitor/view";
import { useUnits } from "../units/use-units";

/** What the machine is heading for. It is no alarm yet, so only what is near gets a colour. */
export function Outlook({ forecasts }: { forecasts: MachineView["outlook"] }): ReactNode {
  const { say } = useUnits();
  return forecasts.map(({ cause, isNear, message, advice }) => (
    <p
      key={cause}
      className={`rounded border-l-4 px-3 py-2 text-sm ${isNear ? "border-medium bg-medium-soft" : "border-edge bg-ground"}`}
    >
      <span className="caption mr-2 text-ink">Ahead</span>
      {say(message)} <strong className="font-semibold">{say(advice)}</strong>
    </p>
  ));
}
