import type { AlarmJson, Series } from "../../server/shared/api/types";
import { loadSeries, loadAlarms, type Subject } from "../live/machine-data";
import { useLive } from "../live/provider";
import { useReplay } from "../live/replay-context";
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
  const replay = useReplay();
  const isStillFilling = replay === undefined && status !== undefined && question.to > Date.parse(status.time) - MINUTE;
  return useNewest(
    { replay, ...question },
    load,
    ({ state }) => (isStillFilling || state.error !== null) && REFRESH_MS,
  );
}

async function load({ channels, from, to, ...subject }: Question & Subject): Promise<TrendData> {
  const range = inIso({ from, to });
  const seriesOf = async (channel: string): Promise<[string, Series]> => [
    channel,
    await loadSeries(subject, { channel, points: BUCKETS, ...range }),
  ];
  const [series, alarms] = await Promise.all([
    Promise.all(channels.map(seriesOf)),
    loadAlarms(subject, { limit: MOST_MARKED_ALARMS, ...range }),
  ]);
  return { from, to, bucketWidth: (to - from) / BUCKETS, series: Object.fromEntries(series), alarms };
}
