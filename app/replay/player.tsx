import { useMemo, type ReactNode } from "react";
import type { ReplayJson } from "../../server/shared/api/types";
import { LiveContext, useLive } from "../live/provider";
import { ReplayContext } from "../live/replay-context";
import { request } from "../live/request";
import { NOT_CONNECTED } from "../live/state";
import { useNewest } from "../live/use-newest";
import { MachineScreen } from "../machine/machine-screen";
import { Controls } from "./controls";
import { ActiveAlarms, AllAlarms } from "./replayed-alarms";
import { usePlayback } from "./use-playback";

const RETRY_MS = 2000;

/** The machine page, fed from a replay. The header and the alarm bar around it stay live. */
export function Player({ id, replay }: { id: string; replay: ReplayJson }): ReactNode {
  const range = { from: Date.parse(replay.from), to: Date.parse(replay.to) };
  const playback = usePlayback(range);
  const { data: frame, error } = useNewest(
    { frameOf: id, time: new Date(playback.position).toISOString() },
    ({ frameOf, time }) => request("GET /api/replays/{id}/frame", { path: { id: frameOf }, query: { time } }),
    ({ state }) => state.error !== null && RETRY_MS,
  );
  const { status } = useLive();

  // Drawn again for each frame, and not for each tick of the scrubber.
  const screen = useMemo(() => {
    if (!frame || !status) return null;
    const { machine, alarms, time } = frame;
    const then = { ...status, time };
    return (
      <LiveContext value={{ ...NOT_CONNECTED, machines: [machine], alarms, status: then }}>
        <MachineScreen machine={machine} status={then} alarms={<ActiveAlarms alarms={alarms} />} />
      </LiveContext>
    );
  }, [frame, status]);

  return (
    <ReplayContext value={id}>
      <div className="flex flex-col gap-4 rounded-lg outline-2 outline-offset-4 outline-blind outline-dashed">
        <p className="rounded-lg bg-blind px-4 py-2 font-semibold text-panel">
          This is a replay of {replay.fileName ?? "the history"}. It does not show the machine as it is now.
        </p>
        {error && <p className="notice">The replay is standing still: {error.message}.</p>}
        {screen}
        {replay.warnings.length > 0 && (
          <ul aria-label="How it was read" className="panel p-4 text-sm">
            {replay.warnings.map((warning) => (
              <li key={warning}>{warning}</li>
            ))}
          </ul>
        )}
        <AllAlarms alarms={replay.alarms} onGo={playback.stopAt} />
      </div>
      <Controls {...{ replay, range, playback, frame }} />
    </ReplayContext>
  );
}
