"use client";

import { Suspense, type ReactNode } from "react";
import { Fleet } from "./fleet/fleet";
import { useLive } from "./live/provider";
import { RejectedMessages } from "./rejected-messages";

export default function FleetPage(): ReactNode {
  const { machines, status } = useLive();
  if (!status) return null;

  return (
    <>
      {machines.length === 0 && (
        <p className="panel p-6">
          Describe a machine in a YAML file, and start the server with <code>--machines</code> and that file&apos;s
          folder. To look around first, run <code>whirlwatch demo</code>.
        </p>
      )}
      {machines.length > 0 && (
        <Suspense>
          <Fleet machines={machines} now={status.time} />
        </Suspense>
      )}
      <RejectedMessages status={status} />
    </>
  );
}
