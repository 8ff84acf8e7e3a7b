import type { ReactNode } from "react";
import type { MachineView } from "../../server/shared/api/types";
import { sentenceOf } from "../../server/shared/messages/wording";
import { useUnits } from "../units/use-units";

/** What the machine is heading for. It is no alarm yet, so only what is near gets a colour. */
export function Outlook({ forecasts }: { forecasts: MachineView["outlook"] }): ReactNode {
  const units = useUnits();
  return forecasts.map(({ cause, isNear, ...forecast }) => (
    <p
      key={cause}
      className={`rounded border-l-4 px-3 py-2 text-sm ${isNear ? "border-medium bg-medium-soft" : "border-edge bg-ground"}`}
    >
      <span className="caption mr-2 text-ink">Ahead</span>
      {sentenceOf(forecast, "message", units)}{" "}
      <strong className="font-semibold">{sentenceOf(forecast, "advice", units)}</strong>
    </p>
  ));
}
