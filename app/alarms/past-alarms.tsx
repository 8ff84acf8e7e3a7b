import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { AlarmJson } from "../../server/alarms/json";
import { useLive } from "../live/provider";
import { request } from "../live/request";
import { AlarmList } from "./alarm-list";

/** The cleared ones among the newest `limit` alarms, of one machine or of all. */
export function PastAlarms({ machine, limit }: { machine?: string; limit: number }): ReactNode {
  const query = new URLSearchParams({ limit: String(limit), ...(machine && { machine }) }).toString();
  const { data, error } = useQuery({
    queryKey: ["alarms", query, useLive().alarmChanges],
    queryFn: () => request<AlarmJson[]>(`/api/alarms?${query}`),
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
