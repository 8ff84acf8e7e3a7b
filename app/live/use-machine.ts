import { useEffect } from "react";
import type { MachineView } from "../../server/shared/api/types";
import { useIsReplay } from "./replay-context";
import { interests } from "./interests";
import { useLive } from "./provider";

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

/** Keeps fresh what a tile shows, of every machine. */
export function useTiles(): void {
  useEffect(() => interests.add({ machines: [], tiles: true }), []);
}
