import { keepPreviousData, useQuery, type UseQueryResult } from "@tanstack/react-query";
import type { Answer } from "../../server/shared/api/routes";
import { inIso, type TimeRange } from "../history/time-range";
import { request } from "../live/request";

type ReportRoute = "GET /api/reports/alarms" | "GET /api/reports/zones";

export function useReport<R extends ReportRoute>(route: R, range: TimeRange): UseQueryResult<Answer<R>>;
export function useReport(route: ReportRoute, range: TimeRange): UseQueryResult<Answer<ReportRoute>> {
  const query = inIso(range);
  return useQuery({
    queryKey: ["report", route, query],
    queryFn: () => request(route, { query }),
    placeholderData: keepPreviousData,
  });
}
