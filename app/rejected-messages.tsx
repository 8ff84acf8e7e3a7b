import type { ReactNode } from "react";
import type { Status } from "../server/api/status";
import { showDay, showSecond } from "./frame/time";

export function RejectedMessages({ status: { rejected, recentRejections } }: { status: Status }): ReactNode {
  if (recentRejections.length === 0) return null;
  const counts = Object.entries(rejected).map(([reason, count]) => `${count} ${reason}`);

  return (
    <details className="panel">
      <summary className="cursor-pointer p-4">
        <span className="font-semibold">Some messages could not be used in full:</span> {counts.join(", ")}
      </summary>
      <ul className="divide-y divide-line border-t border-line text-sm">
        {recentRejections.map(({ time, topic, reason, detail }) => (
          <li key={`${reason} ${topic}`} className="grid gap-x-4 px-4 py-2 md:grid-cols-[8rem_14rem_1fr]">
            <span className="text-muted">
              {showDay(time)} {showSecond(time)}
            </span>
            <code>{topic}</code>
            <span>{detail}</span>
          </li>
        ))}
      </ul>
    </details>
  );
}
