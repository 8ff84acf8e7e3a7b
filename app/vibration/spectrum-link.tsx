import Link from "next/link";
import type { ReactNode } from "react";
import type { MachineView } from "../../server/shared/api/types";
import { useIsReplay } from "../live/replay-context";

export const vibrationPath = (query: { id: string; at?: string }): string =>
  `/vibration/?${new URLSearchParams(query).toString()}`;

/** For a machine that sends a waveform. A replay keeps no spectra. */
export function SpectrumLink({ machine }: { machine: MachineView }): ReactNode {
  if (useIsReplay() || !("accelerationRms" in machine.channels)) return null;
  return (
    <Link href={vibrationPath({ id: machine.id })} prefetch={false} className="link py-3 text-sm">
      Spectrum and waterfall
    </Link>
  );
}
