import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { counted } from "../../server/shared/display";
import { Button } from "../controls/button";
import { Table } from "../controls/table";
import { request } from "../live/request";
import { REFRESH_MS, Section, showAge } from "./section";

interface Props {
  isEmbedded: boolean;
  now: string;
  onMap: (topic: string) => void;
}

export function UnclaimedTable({ isEmbedded, now, onMap }: Props): ReactNode {
  const { data, error } = useQuery({
    queryKey: ["connections", "unclaimed"],
    queryFn: () => request("GET /api/connections/unclaimed"),
    refetchInterval: REFRESH_MS,
  });
  const listening = isEmbedded ? undefined : "The server listens to the whole broker while this page is open.";

  return (
    <Section
      title="Topics that no machine claims"
      note={error?.message ?? data?.problem ?? listening}
      items={data?.topics ?? []}
      textOf={({ topic, excerpt }) => `${topic} ${excerpt ?? ""}`}
      whenEmpty="None has been heard. Point a gateway at the broker, and its topics show here."
    >
      {(shown) => (
        <Table label="Unclaimed topics" headings={["Topic", "Last payload", "Last message", ""]}>
          {shown.map(({ topic, excerpt, bytes, retained, lastAt }) => (
            <tr key={topic}>
              <td className="min-w-56">
                <code className="wrap-anywhere">{topic}</code>
              </td>
              <td className="w-1/2 max-w-0 min-w-40 truncate text-muted">
                {excerpt ? <code>{excerpt}</code> : counted(bytes, "byte")}
              </td>
              <td className="whitespace-nowrap">{retained ? "retained" : showAge(lastAt, now)}</td>
              <td className="text-right">
                <Button aria-label={`Map ${topic}`} onClick={() => onMap(topic)}>
                  Map…
                </Button>
              </td>
            </tr>
          ))}
        </Table>
      )}
    </Section>
  );
}
