import type { MachineView, StabilityMap } from "../../server/shared/api/types";
import { loadMap } from "../live/machine-data";
import { useReplay } from "../live/replay-context";
import { useNewest } from "../live/use-newest";

/** It is asked for again now and then, since the machine's file may have changed. */
export const REFRESH_MS = 10_000;

/** The map that fits a machine as it is now. */
export function useMap({ id, mapQuery }: MachineView): { data: StabilityMap | undefined; error: Error | null } {
  const question = { machine: id, replay: useReplay(), mapQuery };
  return useNewest(question, (asked) => loadMap(asked, asked.mapQuery), REFRESH_MS);
}
