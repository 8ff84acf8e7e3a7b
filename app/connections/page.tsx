"use client";

import { useQuery } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { useMay } from "../access/use-may";
import { Failure } from "../controls/failure";
import { useLive } from "../live/provider";
import { request } from "../live/request";
import { MappingDialog } from "./mapping-dialog";
import { RejectionTable } from "./rejection-table";
import { REFRESH_MS } from "./section";
import { Services } from "./services";
import { SourceTable } from "./source-table";
import { UnclaimedTable } from "./unclaimed-table";

export default function ConnectionsPage(): ReactNode {
  const { status } = useLive();
  const isAdmin = useMay("admin");
  const [mappedTopic, map] = useState<string>();
  const { data, error } = useQuery({
    queryKey: ["connections"],
    queryFn: () => request("GET /api/connections"),
    refetchInterval: REFRESH_MS,
  });

  return (
    <>
      <h1 className="page-title">Connections</h1>
      <Failure what="Not loaded" error={error} />
      {data && status && !error && (
        <>
          <Services connections={data} now={status.time} />
          <SourceTable sources={data.sources} now={status.time} onMap={isAdmin ? map : undefined} />
          {isAdmin && <UnclaimedTable isEmbedded={data.broker.isEmbedded} now={status.time} onMap={map} />}
          <RejectionTable status={status} />
        </>
      )}
      {mappedTopic !== undefined && <MappingDialog topic={mappedTopic} onClose={() => map(undefined)} />}
    </>
  );
}
