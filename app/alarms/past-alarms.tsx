import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { loadAlarms } from "../live/machine-data";
import { useReplay } from "../live/replay-context";
import { AlarmList } from "./alarm-list";
import { useAlarmChanges } from "./use-alarm-changes";

/** The cleared ones among the newest `limit` alarms, of one machine or of all. */
export function PastAlarms({ machine, limit }: { machine?: string; limit: number }): ReactNode {
  const replay = useReplay();
  const { data, error } = useQuery({
    queryKey: ["alarms", replay, machine, limit, useAlarmChanges()],
    queryFn: () => loadAlarms({ machine, replay }, { limit }),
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
