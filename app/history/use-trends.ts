import type { AlarmJson } from "../../server/core/alarms/json";
import type { Series } from "../../server/api/series";
import { useApiBase, useIsReplay } from "../live/api-base";
import { useLive } from "../live/provider";
import { request } from "../live/request";
import { useNewest } from "../live/use-newest";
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

export function useTrends(question: Question): { data: TrendData | undefined; error: Error | null } {
  const { status } = useLive();
  const base = useApiBase();
  const isStillFilling = !useIsReplay() && status !== undefined && question.to > Date.parse(status.time) - MINUTE;
  return useNewest({ base, ...question }, load, ({ state }) => (isStillFilling || state.error !== null) && REFRESH_MS);
}

async function load({ base, machine, channels, from, to }: Question & { base: string }): Promise<TrendData> {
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
