import { keepPreviousData, useQuery, type UseQueryResult } from "@tanstack/react-query";
import type { Series } from "../../server/api/machines";
import type { MachineView } from "../../server/monitor/view";
import { request } from "../live/request";
import { isBehind } from "./situation";

const POINTS = 300;

/** Times are epoch milliseconds. */
export interface TrendWindow {
  from: number;
  to: number;
  bucketWidth: number;
}

export interface TrendData extends TrendWindow {
  series: Partial<Record<string, Series>>;
}

/** The last `span` milliseconds of each channel, on the machine's own clock, kept up to date. */
export function useTrends(
  machine: MachineView,
  channels: string[],
  span: number,
  now: string,
): UseQueryResult<TrendData> {
  const bucketWidth = span / POINTS;
  return useQuery({
    queryKey: ["trends", machine.id, channels, span],
    async queryFn() {
      const end = Date.parse(now) - (isBehind(machine) ? machine.behindSeconds * 1000 : 0);
      // Buckets keep their edges as the window slides, or the line would shimmer.
      const to = Math.ceil(end / bucketWidth) * bucketWidth;
      const range = { from: new Date(to - span).toISOString(), to: new Date(to).toISOString(), points: String(POINTS) };
      const load = async (channel: string): Promise<[string, Series]> => {
        const query = new URLSearchParams({ channel, ...range }).toString();
        return [channel, await request<Series>(`/api/machines/${machine.id}/series?${query}`)];
      };
      return { from: to - span, to, bucketWidth, series: Object.fromEntries(await Promise.all(channels.map(load))) };
    },
    refetchInterval: isBehind(machine) ? 1000 : Math.min(bucketWidth, 5000),
    placeholderData: keepPreviousData,
  });
}
