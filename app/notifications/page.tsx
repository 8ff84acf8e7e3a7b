"use client";

import { useQuery } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import type { TargetJson } from "../../server/shared/api/types";
import { AdminPage } from "../access/admin-page";
import { Button } from "../controls/button";
import { Failure } from "../controls/failure";
import { request } from "../live/request";
import { RecentMessages } from "./recent-messages";
import { TargetDialog } from "./target-dialog";
import { TargetRow } from "./target-row";
import { KIND_NAMES, REFRESH_MS, type Kind } from "./targets";

export default function NotificationsPage(): ReactNode {
  return (
    <AdminPage title="Notifications">
      <Targets />
    </AdminPage>
  );
}

function Targets(): ReactNode {
  const [editing, edit] = useState<{ kind: Kind; target?: TargetJson }>();
  const { data: targets, error } = useQuery({
    queryKey: ["notifications", "targets"],
    queryFn: () => request("GET /api/notification-targets"),
    refetchInterval: REFRESH_MS,
  });

  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        {(Object.keys(KIND_NAMES) as Kind[]).map((kind) => (
          <Button key={kind} onClick={() => edit({ kind })}>
            Add {KIND_NAMES[kind].toLowerCase()}…
          </Button>
        ))}
      </div>
      <Failure what="Not loaded" error={error} />
      {targets?.length === 0 && (
        <p className="panel p-6">
          Alarms show only on the screens so far. Add a webhook for Slack, Teams or a system of your own, an e-mail
          list, or stack lights. To escalate, add a second target that waits some minutes.
        </p>
      )}
      {targets && targets.length > 0 && (
        <>
          <ul aria-label="Targets" className="panel divide-y divide-line">
            {targets.map((target) => (
              <TargetRow key={target.id} target={target} onEdit={() => edit({ kind: target.settings.kind, target })} />
            ))}
          </ul>
          <RecentMessages targets={targets} />
        </>
      )}
      {editing && <TargetDialog {...editing} onClose={() => edit(undefined)} />}
    </>
  );
}
