import Link from "next/link";
import type { ReactNode } from "react";
import type { AlarmJson, MachineView } from "../../../server/shared/api/types";
import { inIso, MINUTE, SECOND } from "../../history/time-range";
import { TrendPanel } from "../../history/trend-panel";
import { vibrationPath } from "../../vibration/spectrum-link";

const WAVEFORM_RULES = ["vibration", "bearing"];
const MARGIN_MS = 2 * MINUTE;
/** Of a long alarm, the start says most. The history has the rest. */
const LONGEST_MS = 30 * MINUTE;
/** The end moves in steps, so that the charts do not load again each second. */
const STEP_MS = 5 * SECOND;

export function TrendAround({
  alarm,
  machine,
  now,
}: {
  alarm: AlarmJson;
  machine: MachineView;
  now: string;
}): ReactNode {
  const raised = Date.parse(alarm.raisedAt);
  const present = Math.ceil(Math.max(Date.parse(now), raised) / STEP_MS) * STEP_MS;
  const from = raised - MARGIN_MS;
  const end = Math.min(Date.parse(alarm.clearedAt ?? now) + MARGIN_MS, present);
  const whole = new URLSearchParams({ machine: machine.id, ...inIso({ from, to: end }) }).toString();

  return (
    <section aria-label="Trend" className="panel flex flex-col gap-2 p-4">
      <div className="flex flex-wrap items-center gap-2">
        <h2 className="caption grow">Around this alarm</h2>
        {WAVEFORM_RULES.includes(alarm.rule) && (
          <Link href={vibrationPath({ id: machine.id, at: alarm.raisedAt })} prefetch={false} className="button">
            Spectrum
          </Link>
        )}
        <Link href={`/replay/?${whole}`} prefetch={false} className="button">
          Replay this
        </Link>
        <Link href={`/history/?${whole}`} className="button">
          Open in history
        </Link>
      </div>
      <TrendPanel machine={machine} from={from} to={Math.min(end, raised + LONGEST_MS)} hidesEmpty />
    </section>
  );
}
