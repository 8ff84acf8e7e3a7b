import Link from "next/link";
import type { ReactNode } from "react";
import { alarmPath, ruleTitle } from "../../server/shared/alarm-standing";
import { showDuration } from "../../server/shared/display";
import { useMachineName } from "../alarms/use-machine-name";
import { Failure } from "../controls/failure";
import { secondsBetween, showMoment } from "../frame/time";
import type { TimeRange } from "../history/time-range";
import { AlarmRate } from "./alarm-rate";
import { TableSection } from "./table-section";
import { useReport } from "./use-report";

export function AlarmReport({ range }: { range: TimeRange }): ReactNode {
  const { data: report, error } = useReport("GET /api/reports/alarms", range);
  const nameOf = useMachineName();
  if (!report) return <Failure what="There is no alarm report" error={error} />;
  const titleOf = ({ machine, rule }: { machine: string | null; rule: string }): string =>
    `${machine === null ? "Several machines" : nameOf(machine)}: ${ruleTitle(rule)}`;

  return (
    <>
      <AlarmRate report={report} />
      <div className="grid items-start gap-4 lg:grid-cols-2">
        <TableSection
          title="Top ten"
          meaning="The most frequent alarms. They are the ones to mend first."
          headings={["Alarm", "Raised", "Share"]}
          rows={report.topTen.map((tally, index) => (
            <tr key={index}>
              <td>{titleOf(tally)}</td>
              <td>{tally.count}</td>
              <td className="whitespace-nowrap">{Math.round((100 * tally.count) / report.total)} %</td>
            </tr>
          ))}
        />
        <div className="flex min-w-0 flex-col gap-4">
          <TableSection
            title="Floods"
            meaning="More than 10 alarms in any 10 minutes."
            headings={["From", "Lasted", "Alarms"]}
            rows={report.floods.map(({ from, to, count }) => (
              <tr key={from}>
                <td>{showMoment(from)}</td>
                <td>{showDuration(secondsBetween(from, to))}</td>
                <td>{count}</td>
              </tr>
            ))}
          />
          <TableSection
            title="Chattering"
            meaning="Raised three times or more in a minute. A wider deadband or a longer delay may calm it."
            headings={["Alarm", "Raised", "Most in a minute"]}
            rows={report.chattering.map((tally, index) => (
              <tr key={index}>
                <td>{titleOf(tally)}</td>
                <td>{tally.count}</td>
                <td>{tally.mostInAMinute}</td>
              </tr>
            ))}
          />
          <TableSection
            title="Standing"
            meaning="Active for more than 24 hours."
            headings={["Alarm", "Since", "Lasted"]}
            rows={report.standing.map((alarm) => (
              <tr key={alarm.id}>
                <td>
                  <Link href={alarmPath(alarm.id)} prefetch={false} className="link">
                    {titleOf(alarm)}
                  </Link>
                </td>
                <td>{showMoment(alarm.raisedAt)}</td>
                <td>{showDuration(secondsBetween(alarm.raisedAt, alarm.clearedAt ?? report.to))}</td>
              </tr>
            ))}
          />
        </div>
      </div>
    </>
  );
}
