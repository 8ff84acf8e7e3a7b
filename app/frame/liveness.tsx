import type { ReactNode } from "react";
import { useLive } from "../live/provider";
import { showSecond } from "./time";

/** The server's own clock, so that a frozen screen shows by its standing still. */
export function Liveness(): ReactNode {
  const { status, isLost } = useLive();
  return (
    <>
      {status?.simulated && <span className="rounded border-edge xl:border xl:px-2 xl:py-0.5">Simulated data</span>}
      <span>{isLost ? "Offline" : status ? `Live · ${showSecond(status.time)}` : "Connecting…"}</span>
    </>
  );
}
