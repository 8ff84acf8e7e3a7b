import Link from "next/link";
import { useState, type ReactNode } from "react";
import type { MachineView } from "../../server/shared/api/types";
import { isBehind } from "../../server/shared/summary";
import { Button } from "../controls/button";
import { Choice } from "../controls/choice";
import { HOUR, inIso, MINUTE, trailing, type TimeRange } from "../history/time-range";
import { TrendPanel } from "../history/trend-panel";
import { useIsReplay } from "../live/replay-context";
import { SpectrumLink } from "../vibration/spectrum-link";

const SPANS = { "5 min": 5 * MINUTE, "30 min": 30 * MINUTE, "2 h": 2 * HOUR, "12 h": 12 * HOUR };
type Span = keyof typeof SPANS;
const SPAN_NAMES = Object.fromEntries(Object.keys(SPANS).map((name) => [name, name])) as Record<Span, string>;

/** The newest stretch, on the machine's own clock. */
export function Trends({ machine, now }: { machine: MachineView; now: string }): ReactNode {
  const [chosenSpan, chooseSpan] = useState<Span>();
  const [zoomed, zoom] = useState<TimeRange>();
  const isReplay = useIsReplay();
  const span = chosenSpan ?? fittingSpan(machine);
  const end = Date.parse(now) - (isBehind(machine) ? machine.behindSeconds * 1000 : 0);
  const range = zoomed ?? trailing(SPANS[span], end);
  const inHistory = new URLSearchParams({ machine: machine.id, ...(zoomed && inIso(zoomed)) });

  return (
    <section aria-label="Trends" className="panel p-4">
      <div className="mb-2 flex flex-wrap items-center gap-x-4 gap-y-2">
        <h2 className="caption mr-auto">Trends</h2>
        <SpectrumLink machine={machine} />
        {!isReplay && (
          <Link href={`/history/?${inHistory.toString()}`} prefetch={false} className="link py-3 text-sm">
            Open in history
          </Link>
        )}
        {zoomed ? (
          <Button look="primary" onClick={() => zoom(undefined)}>
            Zoomed in: back to the newest data
          </Button>
        ) : (
          <Choice label="Span" hidesLabel options={SPAN_NAMES} value={span} onChange={chooseSpan} />
        )}
      </div>
      <TrendPanel machine={machine} {...range} onZoom={zoom} />
    </section>
  );
}

/** The longest span that the data half fills, so that a replay or a new machine is not a sliver at the edge. */
function fittingSpan({ since, time }: MachineView): Span {
  const length = since === null || time === null ? Infinity : Date.parse(time) - Date.parse(since);
  return (["2 h", "30 min"] as const).find((span) => SPANS[span] <= 2 * length) ?? "5 min";
}
