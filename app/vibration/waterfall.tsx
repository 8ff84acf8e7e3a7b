import { useState, type ReactNode } from "react";
import type { TraceChoice } from "../../server/shared/api/types";
import { Button } from "../controls/button";
import { Choice } from "../controls/choice";
import { Failure } from "../controls/failure";
import { DAY, HOUR, inIso, MINUTE, trailing } from "../history/time-range";
import { request } from "../live/request";
import { useNewest } from "../live/use-newest";
import { WaterfallChart } from "./waterfall-chart";
import type { Over } from "./waterfall-image";

const SPANS = { "10 min": 10 * MINUTE, "2 h": 2 * HOUR, "24 h": DAY, "7 days": 7 * DAY };
type Span = keyof typeof SPANS;
const SPAN_NAMES = Object.fromEntries(Object.keys(SPANS).map((name) => [name, name])) as Record<Span, string>;
const OVER: Record<Over, string> = { time: "Over time", speed: "Over speed" };
const REFRESH_MS = 15_000;

interface Props extends TraceChoice {
  machine: string;
  highest: number;
  now: number;
  /** The time of the spectrum that is shown, unless that is the newest. */
  chosen: string | undefined;
  onChoose: (time: string) => void;
}

export function Waterfall({ machine, kind, axis, highest, now, chosen, onChoose }: Props): ReactNode {
  const [span, chooseSpan] = useState<Span>("2 h");
  const [over, chooseOver] = useState<Over>("time");
  // It follows a spectrum that was chosen from long ago, as an old alarm's is.
  const isOld = chosen !== undefined && Date.parse(chosen) < now - SPANS[span];
  const range = trailing(SPANS[span], isOld ? Date.parse(chosen) + SPANS[span] / 2 : now);
  const { data, error } = useNewest(
    { waterfallOf: machine, kind, axis, highest, ...inIso(range) },
    ({ waterfallOf, ...query }) => request("GET /api/machines/{id}/waterfall", { path: { id: waterfallOf }, query }),
    REFRESH_MS,
  );

  const times = data?.rows.map(({ time }) => time) ?? [];
  const shown = chosen === undefined ? Infinity : Date.parse(chosen);
  const earlier = times.findLast((time) => Date.parse(time) < shown);
  const later = times.find((time) => Date.parse(time) > shown);

  return (
    <section aria-label="Waterfall" className="panel flex flex-col gap-3 p-4">
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
        <h2 className="caption mr-auto">Waterfall</h2>
        <div className="flex gap-2">
          <Button disabled={!earlier} onClick={() => earlier && onChoose(earlier)}>
            Earlier
          </Button>
          <Button disabled={!later} onClick={() => later && onChoose(later)}>
            Later
          </Button>
        </div>
        <Choice label="Upward axis" hidesLabel options={OVER} value={over} onChange={chooseOver} />
        <Choice label="Span" hidesLabel options={SPAN_NAMES} value={span} onChange={chooseSpan} />
      </div>
      <Failure what="The waterfall is not up to date" error={error} />
      {!data && !error && <p className="h-72 text-sm text-muted">Loading…</p>}
      {data && <WaterfallChart waterfall={data} over={over} chosen={chosen} onChoose={onChoose} />}
    </section>
  );
}
