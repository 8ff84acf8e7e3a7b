"use client";

import { Suspense, type ReactNode } from "react";
import { byName } from "../fleet/arrangement";
import { Missing } from "../frame/missing";
import { useAddress } from "../frame/use-address";
import { useLive } from "../live/provider";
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
  if (!status) return null;
  const machine = id === null ? machines.toSorted(byName)[0] : machines.find((view) => view.id === id);
  if (!machine) return <Missing>{id === null ? "There is no machine yet." : `No machine has the id “${id}”.`}</Missing>;
  return <MachineHistory machine={machine} now={Date.parse(status.time)} />;
}
