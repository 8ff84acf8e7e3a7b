import type { HolePlanJson, MachineView } from "../../server/shared/api/types";
import { loadPlan } from "../live/machine-data";
import { useReplay } from "../live/replay-context";
import { useNewest } from "../live/use-newest";
import { REFRESH_MS } from "../map/use-map";

/** The hole plan for a rig as it is being run. Until that is known, it is the plan of its file. */
export function usePlan({ id, planQuery }: MachineView): { data: HolePlanJson | undefined; error: Error | null } {
  const question = { machine: id, replay: useReplay(), planQuery };
  return useNewest(question, (asked) => loadPlan(asked, asked.planQuery ?? {}), REFRESH_MS);
}
