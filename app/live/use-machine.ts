import { useEffect } from "react";
import type { MachineView } from "../../server/shared/api/types";
import type { Summary } from "../../server/shared/summary";
import { interests } from "./interests";
import { useLive } from "./provider";
import { useIsReplay } from "./replay-context";
import { summaryOfView } from "./state";

/** A machine's view, kept fresh. Those in `useLive().machines` are otherwise good only for their names and kinds. */
export function useMachine(id: string | undefined): MachineView | undefined {
  useFollowing(id);
  return useLive().machines.find((machine) => machine.id === id);
}

/** Keeps a machine's whole view fresh. */
export function useFollowing(id: string | undefined): void {
  const isReplay = useIsReplay();
  useEffect(() => (id === undefined || isReplay ? undefined : interests.add({ machines: [id] })), [id, isReplay]);
}

/** Every machine's summary, kept fresh. Until the server's has come, one is made from the view that is at hand. */
export function useSummaries(): (machine: MachineView) => Summary {
  useEffect(() => interests.add({ machines: [], summaries: true }), []);
  const { summaries } = useLive();
  return (machine) => summaries.get(machine.id) ?? summaryOfView(machine);
}
