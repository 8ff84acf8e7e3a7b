import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { AlarmJson } from "../../server/core/alarms/json";
import { useApiBase } from "../live/api-base";
import { request } from "../live/request";
import { AlarmList } from "./alarm-list";
import { useAlarmChanges } from "./use-alarm-changes";

/** The cleared ones among the newest `limit` alarms, of one machine or of all. */
export function PastAlarms({ machine, limit }: { machine?: string; limit: number }): ReactNode {
  const query = new URLSearchParams({ limit: String(limit), ...(machine && { machine }) }).toString();
  const base = useApiBase();
  const { data, error } = useQuery({
    queryKey: ["alarms", base, query, useAlarmChanges()],
    queryFn: () => request<AlarmJson[]>(`${base}/alarms?${query}`),
    placeholderData: keepPreviousData,
  });
  return (
    <AlarmList
      title={data?.length === limit ? `Past alarms, of the newest ${limit}` : "Past alarms"}
      alarms={data?.filter(({ state }) => state === "cleared") ?? []}
      whenEmpty={error ? `They cannot be loaded: ${error.message}.` : data ? "None." : "Loading…"}
      showsMachine={machine === undefined}
    />
  );
}
