"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import type { MachineView, Status } from "../../server/shared/api/types";
import { OpenAlarms } from "../alarms/open-alarms";
import { OutOfServiceButton } from "../alarms/out-of-service-button";
import { PastAlarms } from "../alarms/past-alarms";
import { UnfeltZones } from "../evidence/unfelt-zones";
import { ExposurePanel } from "../exposure/exposure-panel";
import { ChosenMachine } from "./chosen-machine";
import { MachineScreen } from "./machine-screen";

export default function MachinePage(): ReactNode {
  return <ChosenMachine>{(machine, status) => <LiveMachine machine={machine} status={status} />}</ChosenMachine>;
}

function LiveMachine({ machine, status }: { machine: MachineView; status: Status }): ReactNode {
  const { id } = machine;
  return (
    <>
      <MachineScreen key={id} machine={machine} status={status} alarms={<OpenAlarms machine={id} />} />
      {machine.kind !== "generic" && <UnfeltZones key={`unfelt ${id}`} machine={machine} />}
      <ExposurePanel key={`exposure ${id}`} machine={machine} />
      <PastAlarms machine={id} limit={20} />
      <div className="flex flex-wrap gap-2 print:hidden">
        <Link href={`/setup/?id=${id}`} className="button">
          Set-up
        </Link>
        <OutOfServiceButton machine={id} />
      </div>
    </>
  );
}
