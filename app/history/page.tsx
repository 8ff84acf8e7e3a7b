"use client";

import { Suspense, type ReactNode } from "react";
import { byName } from "../fleet/arrangement";
import { Missing } from "../frame/missing";
import { useAddress } from "../frame/use-address";
import { useLive } from "../live/provider";
import { useMachine } from "../live/use-machine";
import { MachineHistory } from "./machine-history";

export default function HistoryPage(): ReactNode {
  return (
    <Suspense>
      <h1 className="page-title">History</h1>
      <ChosenMachine />
    </Suspense>
  );
}

function ChosenMachine(): ReactNode {
  const id = useAddress()[0].get("machine");
  const { machines, status } = useLive();
  const machine = useMachine(id ?? machines.toSorted(byName)[0]?.id);
  if (!status) return null;
  if (!machine) return <Missing>{id === null ? "There is no machine yet." : `No machine has the id “${id}”.`}</Missing>;
  return <MachineHistory machine={machine} now={Date.parse(status.time)} />;
}
