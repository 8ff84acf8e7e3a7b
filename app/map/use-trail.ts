import type { Series } from "../../server/api/series";
import type { Setting } from "../../server/core/machines/stability";
import type { MachineView } from "../../server/core/monitor/view";
import { inIso, MINUTE } from "../history/time-range";
import { useApiBase } from "../live/api-base";
import { request } from "../live/request";
import { useNewest } from "../live/use-newest";

export const TRAIL_MINUTES = 2;
const STEP_MS = 2000;
/** A longer silence breaks the trail. */
const LONGEST_STEP_MS = 15_000;

/** Where the machine has been, up to its newest sample. It comes from the history, so it is there when the page opens. */
export function useTrail({ id, time }: MachineView, loadSeries: string | undefined): (Setting | null)[] {
  const to = Math.floor(Date.parse(time ?? "") / STEP_MS) * STEP_MS;
  const path = `${useApiBase()}/machines/${id}/series`;
  const question = loadSeries === undefined || time === null ? null : { path, loadSeries, to };
  return useNewest(question, (asked) => (asked ? load(asked) : Promise.resolve([])), false).data ?? [];
}

async function load({
  path,
  loadSeries,
  to,
}: {
  path: string;
  loadSeries: string;
  to: number;
}): Promise<(Setting | null)[]> {
  const span = TRAIL_MINUTES * MINUTE;
  const pointsOf = async (channel: string): Promise<Series["points"]> => {
    const query = new URLSearchParams({ channel, points: String(span / STEP_MS), ...inIso({ from: to - span, to }) });
    return (await request<Series>(`${path}?${query.toString()}`)).points;
  };
  const [speeds, loads] = await Promise.all([pointsOf("speed"), pointsOf(loadSeries)]);
  return speeds.flatMap(({ time, mean }, index) => {
    const load = loads.findLast((point) => point.time <= time)?.mean;
    if (load === undefined) return [];
    const followsGap = Date.parse(time) - Date.parse(speeds[index - 1]?.time ?? time) > LONGEST_STEP_MS;
    return [...(followsGap ? [null] : []), { rpm: Math.abs(mean), load }];
  });
}
