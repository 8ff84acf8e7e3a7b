import type { MachineView, Series, Setting } from "../../server/shared/api/types";
import { inIso, MINUTE } from "../history/time-range";
import { loadSeries, type Subject } from "../live/machine-data";
import { useReplay } from "../live/replay-context";
import { useNewest } from "../live/use-newest";

export const TRAIL_MINUTES = 2;
const STEP_MS = 2000;
/** A longer silence breaks the trail. */
const LONGEST_STEP_MS = 15_000;

/** Where the machine has been, up to its newest sample. It comes from the history, so it is there when the page opens. */
export function useTrail({ id, time }: MachineView, loadChannel: string | undefined): (Setting | null)[] {
  const to = Math.floor(Date.parse(time ?? "") / STEP_MS) * STEP_MS;
  const replay = useReplay();
  const question = loadChannel === undefined || time === null ? null : { machine: id, replay, loadChannel, to };
  return useNewest(question, (asked) => (asked ? load(asked) : Promise.resolve([])), false).data ?? [];
}

async function load({
  loadChannel,
  to,
  ...subject
}: Subject & { loadChannel: string; to: number }): Promise<(Setting | null)[]> {
  const span = TRAIL_MINUTES * MINUTE;
  const pointsOf = async (channel: string): Promise<Series["points"]> => {
    const query = { channel, points: span / STEP_MS, ...inIso({ from: to - span, to }) };
    return (await loadSeries(subject, query)).points;
  };
  const [speeds, loads] = await Promise.all([pointsOf("speed"), pointsOf(loadChannel)]);
  return speeds.flatMap(({ time, mean }, index) => {
    const load = loads.findLast((point) => point.time <= time)?.mean;
    if (load === undefined) return [];
    const followsGap = Date.parse(time) - Date.parse(speeds[index - 1]?.time ?? time) > LONGEST_STEP_MS;
    return [...(followsGap ? [null] : []), { rpm: Math.abs(mean), load }];
  });
}
