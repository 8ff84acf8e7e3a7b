"use client";

import { useSearchParams } from "next/navigation";
import { Suspense, type ReactNode } from "react";
import { OpenAlarms } from "../alarms/open-alarms";
import { OutOfServiceButton } from "../alarms/out-of-service-button";
import { PastAlarms } from "../alarms/past-alarms";
import { ExposurePanel } from "../exposure/exposure-panel";
import { Missing } from "../frame/missing";
import { useLive } from "../live/provider";
import { MachineScreen } from "./machine-screen";

export default function MachinePage(): ReactNode {
  // A static page has no query until it reaches the browser.
  return (
    <Suspense>
      <ChosenMachine />
    </Suspense>
  );
}

function ChosenMachine(): ReactNode {
  const id = useSearchParams().get("id") ?? "";
  const { machines, status } = useLive();
  if (!status) return null;
  const machine = machines.find((view) => view.id === id);
  if (!machine) return <Missing>No machine has the id “{id}”.</Missing>;

  return (
    <>
      <MachineScreen key={id} machine={machine} status={status} alarms={<OpenAlarms machine={id} />} />
      <ExposurePanel key={`exposure ${id}`} machine={machine} />
      <PastAlarms machine={id} limit={20} />
      <OutOfServiceButton machine={id} />
    </>
  );
}
