import { useState, type ReactNode } from "react";
import type { AlarmJson, BackTestJson } from "../../server/shared/api/types";
import { counted } from "../../server/shared/display";
import { Checkbox } from "../controls/field";
import { Table } from "../controls/table";
import { showMoment } from "../frame/time";
import { AlarmMarks } from "../history/alarm-marks";
import { episodesOf, type Episode } from "./comparison";
import { ReplayedAlarm } from "./replayed-alarms";

const VERDICTS: Record<Episode["verdict"], string> = { new: "New", gone: "Gone", changed: "Changed", same: "Same" };
const MOST_ROWS = 200;

const tally = (alarms: AlarmJson[]): string =>
  `${counted(alarms.length, "alarm")}, ${alarms.filter(({ peakPriority }) => peakPriority === "high").length} high`;

export function BackTestResult({ result: { before, after } }: { result: BackTestJson }): ReactNode {
  const [hidesSame, setHidesSame] = useState(false);
  const episodes = episodesOf(before?.alarms ?? [], after.alarms);
  const rows = episodes.filter(({ verdict }) => !hidesSame || verdict !== "same");
  const range = { from: Date.parse(after.from), to: Date.parse(after.to) + 1 };
  const cell = (alarms: AlarmJson[]): ReactNode => (
    <td className="w-1/2 min-w-56 space-y-3 align-top">
      {alarms.length === 0 && <span className="text-muted">No alarm</span>}
      {alarms.map((alarm) => (
        <ReplayedAlarm key={alarm.id} alarm={alarm} />
      ))}
    </td>
  );

  return (
    <section aria-label="Back-test result" className="flex flex-col gap-3">
      <p className="text-sm text-muted">
        From {showMoment(after.from)} to {showMoment(after.to)}. {after.warnings.join(" ")}
      </p>
      {Object.entries({ Before: before, After: after }).map(([side, outcome]) => (
        <div key={side}>
          <p>
            <strong className="font-semibold">{side}:</strong> {outcome ? tally(outcome.alarms) : "the machine is new"}
          </p>
          <div className="mx-2 border-b border-edge">
            <AlarmMarks alarms={outcome?.alarms ?? []} range={range} now={range.to} />
          </div>
        </div>
      ))}
      {episodes.some(({ verdict }) => verdict === "same") && (
        <Checkbox
          label="Only the differences"
          checked={hidesSame}
          onChange={({ target }) => setHidesSame(target.checked)}
        />
      )}
      {rows.length > 0 && (
        <Table label="Alarms before and after" headings={["Difference", "Before, as saved", "After, as edited"]}>
          {rows.slice(0, MOST_ROWS).map((episode) => (
            <tr key={(episode.before[0] ?? episode.after[0])?.id}>
              <td className={`align-top ${episode.verdict === "same" ? "text-muted" : "font-bold"}`}>
                {VERDICTS[episode.verdict]}
              </td>
              {cell(episode.before)}
              {cell(episode.after)}
            </tr>
          ))}
        </Table>
      )}
      {rows.length > MOST_ROWS && (
        <p className="text-sm text-muted">
          These are the first {MOST_ROWS} of {rows.length}.
        </p>
      )}
    </section>
  );
}
