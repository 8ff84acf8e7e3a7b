import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import type { AlarmJson } from "../../server/alarms/json";
import type { Series } from "../../server/api/series";
import { useApiBase } from "../live/api-base";
import { useLive } from "../live/provider";
import { request } from "../live/request";
import { BUCKETS, inIso, MINUTE, type TimeRange } from "./time-range";

export const MOST_MARKED_ALARMS = 500;
const REFRESH_MS = 5000;

export interface TrendWindow extends TimeRange {
  bucketWidth: number;
}

export interface TrendData extends TrendWindow {
  series: Partial<Record<string, Series>>;
  /** Those that were active at some time in the window, newest first. */
  alarms: AlarmJson[];
}

interface Question extends TimeRange {
  machine: string;
  channels: string[];
}

/** A range that moves faster than the server answers is asked for only as often as it does answer. */
export function useTrends(wanted: Question): { data: TrendData | undefined; error: Error | null } {
  const base = useApiBase();
  const { status } = useLive();
  const [asked, ask] = useState(wanted);
  const isStillFilling = status !== undefined && asked.to > Date.parse(status.time) - MINUTE;

  const { data, error, isFetching } = useQuery({
    queryKey: ["trends", base, asked],
    queryFn: () => load(base, asked),
    refetchInterval: ({ state }) => (isStillFilling || state.error !== null) && REFRESH_MS,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  if (!isFetching && JSON.stringify(wanted) !== JSON.stringify(asked)) ask(wanted);
  return { data, error };
}

async function load(base: string, { machine, channels, from, to }: Question): Promise<TrendData> {
  const query = (keys: Record<string, string>): string =>
    new URLSearchParams({ ...keys, ...inIso({ from, to }) }).toString();
  const seriesOf = async (channel: string): Promise<[string, Series]> => [
    channel,
    await request<Series>(`${base}/machines/${machine}/series?${query({ channel, points: String(BUCKETS) })}`),
  ];
  const [series, alarms] = await Promise.all([
    Promise.all(channels.map(seriesOf)),
    request<AlarmJson[]>(`${base}/alarms?${query({ machine, limit: String(MOST_MARKED_ALARMS) })}`),
  ]);
  return { from, to, bucketWidth: (to - from) / BUCKETS, series: Object.fromEntries(series), alarms };
}
