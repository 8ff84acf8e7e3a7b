"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { ruleTitle } from "../../server/shared/alarm-standing";
import { Failure } from "../controls/failure";
import { Table } from "../controls/table";
import { showMoment } from "../frame/time";
import { useLive } from "../live/provider";
import { request } from "../live/request";
import { machinePath } from "../machine/situation";
import { Damage } from "./damage";
import { showHours, toolWord } from "./words";

/** Which strings and blades to inspect first. */
export default function ExposurePage(): ReactNode {
  const { data, error } = useQuery({
    queryKey: ["tools"],
    queryFn: () => request("GET /api/tools"),
    refetchInterval: 10_000,
  });
  const machines = new Map(useLive().machines.map((machine) => [machine.id, machine]));

  return (
    <>
      <h1 className="page-title">Exposure</h1>
      <p className="text-sm text-muted">
        Strings and blades, in the order in which to inspect them. The damage sum is the time in each zone over the time
        allowed in it. It predicts no fatigue life.
      </p>
      <Failure what="Not up to date" error={error} />
      {data?.length === 0 && <p className="panel p-4">No machine has a string or a blade.</p>}
      {data && data.length > 0 && (
        <div className="panel">
          <Table
            label="Strings and blades"
            headings={["Machine", "Tool", "Damage sum", "Most of it from", "Running", "Since"]}
          >
            {data.map(({ machine, name, damage, zones: [worst], runningSeconds, since }) => (
              <tr key={machine}>
                <td>
                  <Link className="link" href={machinePath(machine)}>
                    {machines.get(machine)?.name ?? machine}
                  </Link>
                </td>
                <td>{name ?? toolWord(machines.get(machine)?.kind)}</td>
                <td>
                  <Damage damage={damage} />
                </td>
                <td>{worst ? `${ruleTitle(worst.rule)}, ${worst.priority}: ${showHours(worst.seconds)}` : "–"}</td>
                <td>{showHours(runningSeconds)}</td>
                <td>{showMoment(since)}</td>
              </tr>
            ))}
          </Table>
        </div>
      )}
    </>
  );
}
