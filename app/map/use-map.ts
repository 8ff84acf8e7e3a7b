import type { StabilityMap } from "../../server/core/machines/map/stability-map";
import type { MachineView } from "../../server/core/monitor/view";
import { useApiBase } from "../live/api-base";
import { request } from "../live/request";
import { useNewest } from "../live/use-newest";

/** It is asked for again now and then, since the machine's file may have changed. */
export const REFRESH_MS = 10_000;

export const queryOf = (values: Record<string, number>): string =>
  new URLSearchParams(Object.entries(values).map(([name, value]) => [name, String(value)])).toString();

/** The map that fits a machine as it is now. */
export function useMap({ id, mapQuery }: MachineView): { data: StabilityMap | undefined; error: Error | null } {
  return useNewest(`${useApiBase()}/machines/${id}/map?${queryOf(mapQuery)}`, request<StabilityMap>, REFRESH_MS);
}
