import type { HolePlanJson } from "../../server/core/machines/drill/plan-drawing";
import type { MachineView } from "../../server/core/monitor/view";
import { useApiBase } from "../live/api-base";
import { request } from "../live/request";
import { useNewest } from "../live/use-newest";
import { queryOf, REFRESH_MS } from "../map/use-map";

/** The hole plan for a rig as it is being run. Until that is known, it is the plan of its file. */
export function usePlan({ id, planQuery }: MachineView): { data: HolePlanJson | undefined; error: Error | null } {
  const path = `${useApiBase()}/machines/${id}/plan?${queryOf(planQuery ?? {})}`;
  return useNewest(path, request<HolePlanJson>, REFRESH_MS);
}
