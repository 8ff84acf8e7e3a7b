import type { ReactNode } from "react";
import { showDuration } from "../../server/shared/display";
import { useMachineName } from "../alarms/use-machine-name";
import { Failure } from "../controls/failure";
import { STATE_LOOKS } from "../frame/severity";
import { showMoment } from "../frame/time";
import type { TimeRange } from "../history/time-range";
import { TableSection } from "./table-section";
import { useReport } from "./use-report";

/** Time without data is left empty. */
const FILLS = { danger: "hatched bg-high", approach: "bg-medium", ok: "bg-muted", stopped: "bg-line", "no-data": "" };
const ZONES = Object.keys(FILLS) as (keyof typeof FILLS)[];

export function ShiftSummary({ range }: { range: TimeRange }): ReactNode {
  const { data: report, error } = useReport("GET /api/reports/zones", range);
  const nameOf = useMachineName();
  if (!report) return <Failure what="There is no shift summary" error={error} />;
  const worstFirst = report.machines.toSorted(
    (a, b) => b.seconds.danger - a.seconds.danger || b.seconds.approach - a.seconds.approach,
  );

  return (
    <TableSection
      title="Shift summary"
      meaning={`Time in each zone from ${showMoment(report.from)} to ${showMoment(report.to)}, whether or not it alarmed.`}
      headings={["Machine", ...ZONES.map((zone) => STATE_LOOKS[zone].label), ""]}
      rows={worstFirst.map(({ machine, seconds }) => (
        <tr key={machine}>
          <th scope="row" className="font-medium">
            {nameOf(machine)}
          </th>
          {ZONES.map((zone) => (
            <td key={zone} className="whitespace-nowrap">
              {seconds[zone] < 0.5 ? <span className="text-muted">–</span> : showDuration(seconds[zone])}
            </td>
          ))}
          <td className="w-1/4 max-md:hidden">
            <div aria-hidden className="flex h-4 border border-line [print-color-adjust:exact]">
              {ZONES.map((zone) => (
                <div
                  key={zone}
                  className={`${FILLS[zone]} ${seconds[zone] >= 0.5 ? "min-w-0.5" : ""}`}
                  style={{ flexGrow: seconds[zone] }}
                />
              ))}
            </div>
          </td>
        </tr>
      ))}
    />
  );
}
