"use client";

import type { ReactNode } from "react";
import { counted } from "../server/machines/display";
import { STATE_LOOKS } from "./frame/severity";
import { useLive } from "./live/provider";
import { MachineCard } from "./machine-card";
import { RejectedMessages } from "./rejected-messages";
import { worstFirst } from "./worst-first";

export default function FleetPage(): ReactNode {
  const { machines, alarms, status } = useLive();
  if (!status) return null;

  const tally = Object.entries(STATE_LOOKS).flatMap(([state, { label }]) => {
    const count = machines.filter((machine) => machine.state === state).length;
    return count > 0 ? [`${label}: ${count}`] : [];
  });

  return (
    <>
      <div className="flex flex-wrap items-baseline gap-x-4">
        <h1 className="text-2xl font-semibold">{counted(machines.length, "machine")}</h1>
        <p className="text-muted">{tally.join(" · ")}</p>
      </div>
      {machines.length === 0 && (
        <p className="panel p-6">
          Describe a machine in a YAML file, and start the server with <code>--machines</code> and that file&apos;s
          folder. To look around first, run <code>whirlwatch demo</code>.
        </p>
      )}
      <ul className="grid gap-4 md:grid-cols-2 2xl:grid-cols-3">
        {worstFirst(machines, alarms).map((machine) => (
          <li key={machine.id} className="grid">
            <MachineCard
              machine={machine}
              alarms={alarms.filter((alarm) => alarm.machine === machine.id)}
              now={status.time}
            />
          </li>
        ))}
      </ul>
      <RejectedMessages status={status} />
    </>
  );
}
