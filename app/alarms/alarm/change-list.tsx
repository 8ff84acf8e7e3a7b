import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { ChangeJson, ChangeKind } from "../../../server/shared/api/types";
import { Failure } from "../../controls/failure";
import { Table } from "../../controls/table";
import { showMoment } from "../../frame/time";
import { request } from "../../live/request";
import { useAlarmChanges } from "../use-alarm-changes";

const WORDS: Record<ChangeKind, (change: ChangeJson) => string> = {
  raised: ({ priority }) => `Raised as ${priority ?? ""}`,
  rose: ({ priority }) => `Rose to ${priority ?? ""}`,
  "stepped-down": ({ priority }) => `Stepped down to ${priority ?? ""}`,
  ended: () => "The condition ended",
  acknowledged: () => "Acknowledged",
  shelved: ({ until }) => `Shelved until ${showMoment(until ?? 0)}`,
  unshelved: () => "Unshelved",
  "out-of-service": () => "Machine taken out of service",
  "in-service": () => "Machine returned to service",
  replaced: () => "A new alarm took its place",
  confirmed: () => "Confirmed by vibration",
  "not-felt": () => "Not felt in the vibration",
  withdrawn: () => "Withdrawn, as it is no longer watched",
};

/** One alarm's life, oldest first. */
export function ChangeList({ alarm }: { alarm: string }): ReactNode {
  const { data, error } = useQuery({
    queryKey: ["alarm-changes", alarm, useAlarmChanges()],
    queryFn: () => request("GET /api/alarm-changes", { query: { alarm } }),
    placeholderData: keepPreviousData,
  });
  return (
    <section aria-label="Record" className="panel">
      <h2 className="caption px-4 pt-3">Record</h2>
      <div className="px-4">
        <Failure what="Not loaded" error={error} />
      </div>
      <Table label="Changes" headings={["Time", "Change", "By", "Comment"]}>
        {data?.toReversed().map((change, index) => (
          <tr key={index}>
            <td className="whitespace-nowrap">{showMoment(change.time)}</td>
            <td>{WORDS[change.kind](change)}</td>
            <td>{change.by}</td>
            <td className="wrap-anywhere">{change.comment}</td>
          </tr>
        ))}
      </Table>
    </section>
  );
}
