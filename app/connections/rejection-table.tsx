import type { ReactNode } from "react";
import type { Status } from "../../server/shared/api/types";
import { Table } from "../controls/table";
import { showMoment } from "../frame/time";
import { Section } from "./section";

export const showRejected = ({ rejected }: Status): string =>
  Object.entries(rejected)
    .map(([reason, count]) => `${count} ${reason}`)
    .join(", ");

export function RejectionTable({ status }: { status: Status }): ReactNode {
  return (
    <Section
      title="Rejected messages"
      note={showRejected(status)}
      items={status.recentRejections}
      textOf={({ topic, reason, detail }) => `${topic} ${reason} ${detail}`}
      whenEmpty="None since the server started."
    >
      {(shown) => (
        <Table label="Rejected messages" headings={["Last at", "Topic", "Reason", "What was wrong"]}>
          {shown.map(({ time, topic, reason, detail }) => (
            <tr key={`${reason} ${topic}`}>
              <td className="whitespace-nowrap">{showMoment(time)}</td>
              <td className="min-w-48">
                <code className="wrap-anywhere">{topic}</code>
              </td>
              <td className="whitespace-nowrap">{reason}</td>
              <td className="min-w-64 wrap-anywhere">{detail}</td>
            </tr>
          ))}
        </Table>
      )}
    </Section>
  );
}
