"use client";

import { Suspense, type ReactNode } from "react";
import { Fleet } from "./fleet/fleet";
import { useLive } from "./live/provider";
import { RejectedMessages } from "./rejected-messages";
import { FirstMachine } from "./setup/first-machine";

export default function FleetPage(): ReactNode {
  const { machines, status } = useLive();
  if (!status) return null;

  return (
    <>
      {machines.length === 0 && <FirstMachine />}
      {machines.length > 0 && (
        <Suspense>
          <Fleet machines={machines} now={status.time} />
        </Suspense>
      )}
      <RejectedMessages status={status} />
    </>
  );
}
