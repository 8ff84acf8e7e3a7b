"use client";

import { keepPreviousData, useInfiniteQuery } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import type { AuditEntryJson } from "../../server/shared/api/types";
import { AdminPage } from "../access/admin-page";
import { Button } from "../controls/button";
import { Failure } from "../controls/failure";
import { Table } from "../controls/table";
import { showDate, showSecond } from "../frame/time";
import { request } from "../live/request";

const PAGE = 100;

export default function AuditPage(): ReactNode {
  return (
    <AdminPage title="Audit">
      <Audit />
    </AdminPage>
  );
}

function Audit(): ReactNode {
  const [actor, setActor] = useState<string>();
  const audit = useInfiniteQuery({
    queryKey: ["audit", actor],
    queryFn: ({ pageParam: before }) => request("GET /api/audit", { query: { limit: PAGE, actor, before } }),
    initialPageParam: undefined as number | undefined,
    getNextPageParam: (page) => page[PAGE - 1]?.id,
    placeholderData: keepPreviousData,
  });
  const entries = audit.data?.pages.flat();

  return (
    <>
      <p className="text-muted">
        {actor === undefined
          ? "Every change, and every try that was refused, newest first. Choose a name to see only theirs."
          : `Only ${actor}. `}
        {actor !== undefined && (
          <button type="button" className="link" onClick={() => setActor(undefined)}>
            Show everyone
          </button>
        )}
      </p>
      <Failure what="Not loaded" error={audit.error} />
      {entries?.length === 0 && <p className="panel p-6">Nothing has been changed yet.</p>}
      {entries && entries.length > 0 && (
        <div className="panel">
          <Table label="Audit" headings={["When", "Who", "What", "Outcome", "From"]}>
            {entries.map((entry) => (
              <Entry key={entry.id} entry={entry} onActor={() => setActor(entry.actor)} />
            ))}
          </Table>
        </div>
      )}
      {audit.hasNextPage && (
        <Button className="self-start" disabled={audit.isFetching} onClick={() => void audit.fetchNextPage()}>
          Show older
        </Button>
      )}
    </>
  );
}

function Entry({ entry, onActor }: { entry: AuditEntryJson; onActor: () => void }): ReactNode {
  const { time, actor, action, note, target, outcome, address } = entry;
  return (
    <tr className="align-top">
      <td className="whitespace-nowrap">
        {showDate(time)} {showSecond(time)}
      </td>
      <td>
        <button type="button" className="link whitespace-nowrap" onClick={onActor}>
          {actor}
        </button>
      </td>
      <td className="min-w-64 wrap-anywhere">
        {note === null ? action : `${action}: ${note}`}
        <code className="block text-xs text-muted">{target}</code>
      </td>
      <td className={outcome === "done" ? "" : "font-semibold text-blind"}>{outcome}</td>
      <td>{address}</td>
    </tr>
  );
}
