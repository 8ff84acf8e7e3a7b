import { keepPreviousData, useQuery, type UseQueryResult } from "@tanstack/react-query";
import { inIso, type TimeRange } from "../history/time-range";
import { request } from "../live/request";

export function useReport<Report>(name: "alarms" | "zones", range: TimeRange): UseQueryResult<Report> {
  const query = new URLSearchParams(inIso(range)).toString();
  return useQuery({
    queryKey: ["report", name, query],
    queryFn: () => request<Report>(`/api/reports/${name}?${query}`),
    placeholderData: keepPreviousData,
  });
}
