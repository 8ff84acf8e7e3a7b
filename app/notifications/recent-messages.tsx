import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { TargetJson } from "../../server/shared/api/types";
import { Table } from "../controls/table";
import { showMoment } from "../frame/time";
import { request } from "../live/request";
import { REFRESH_MS } from "./targets";

const OUTCOMES = { waiting: "Waiting", sent: "Sent", failed: "Not delivered", cancelled: "Not needed any more" };

export function RecentMessages({ targets }: { targets: TargetJson[] }): ReactNode {
  const { data: messages = [] } = useQuery({
    queryKey: ["notifications", "recent"],
    queryFn: () => request("GET /api/notifications"),
    refetchInterval: REFRESH_MS,
  });
  if (messages.length === 0) return null;
  return (
    <section aria-label="Recent messages" className="panel">
      <h2 className="caption px-4 pt-3">Recent messages</h2>
      <Table label="Messages" headings={["Due", "To", "Message", "Outcome"]}>
        {messages.map(({ id, target, title, state, dueAt, attempts, failure }) => (
          <tr key={id}>
            <td className="whitespace-nowrap">{showMoment(dueAt)}</td>
            <td>{targets.find((other) => other.id === target)?.settings.name}</td>
            <td>{title}</td>
            <td className={failure === null ? "" : "font-semibold"}>
              {OUTCOMES[state]}
              {attempts > 1 && `, after ${attempts} tries`}
              {failure !== null && `: ${failure}`}
            </td>
          </tr>
        ))}
      </Table>
    </section>
  );
}
