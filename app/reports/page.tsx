"use client";

import { Suspense, type ReactNode } from "react";
import { Button } from "../controls/button";
import { Choice } from "../controls/choice";
import { useAddress } from "../frame/use-address";
import { RangeFields } from "../history/range-fields";
import { DAY, HOUR, inIso, MINUTE, rangeIn } from "../history/time-range";
import { useLive } from "../live/provider";
import { AlarmReport } from "./alarm-report";
import { ShiftSummary } from "./shift-summary";

const SPANS = { "8h": 8 * HOUR, "12h": 12 * HOUR, "24h": DAY, "7d": 7 * DAY, "30d": 30 * DAY };
type Span = keyof typeof SPANS;
const SPAN_NAMES = { "8h": "8 h", "12h": "12 h", "24h": "24 h", "7d": "7 days", "30d": "30 days" };
/** Alarms are counted by the 10 minutes and zones by the 15, and both start on this. */
const ROUND_START = 30 * MINUTE;

export default function ReportsPage(): ReactNode {
  // A static page has no query until it reaches the browser.
  return (
    <Suspense>
      <Reports />
    </Suspense>
  );
}

function Reports(): ReactNode {
  const [query, change] = useAddress();
  const { status } = useLive();
  if (!status) return null;
  const fixed = rangeIn(query);
  const span = (Object.keys(SPANS) as Span[]).find((name) => name === query.get("last")) ?? "12h";
  const minute = Math.ceil(Date.parse(status.time) / MINUTE) * MINUTE;
  const range = fixed ?? { from: Math.floor((minute - SPANS[span]) / ROUND_START) * ROUND_START, to: minute };

  return (
    <>
      <h1 className="page-title">Reports</h1>
      <div className="flex flex-wrap items-start gap-x-6 gap-y-3 print:hidden">
        <Choice
          label="The last"
          options={SPAN_NAMES}
          value={fixed ? undefined : span}
          onChange={(last) => change({ last, from: undefined, to: undefined })}
        />
        <RangeFields range={range} action="Show" onSubmit={(next) => change({ last: undefined, ...inIso(next) })} />
        <Button className="max-lg:hidden sm:mt-6 sm:ml-auto" onClick={() => window.print()}>
          Print
        </Button>
      </div>
      <AlarmReport range={range} />
      <ShiftSummary range={range} />
    </>
  );
}
