"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import type { MachineView } from "../../server/shared/api/types";
import { Missing } from "../frame/missing";
import { ChosenMachine } from "../machine/chosen-machine";
import { machinePath } from "../machine/situation";
import { Survey } from "./survey";
import { TapTest } from "./tap-test";

export default function CalibrationPage(): ReactNode {
  return <ChosenMachine>{(machine) => <Calibration key={machine.id} machine={machine} />}</ChosenMachine>;
}

function Calibration({ machine }: { machine: MachineView }): ReactNode {
  if (machine.kind === "generic") return <Missing>{machine.name} has no model to compare it with.</Missing>;
  return (
    <>
      <h1 className="page-title">
        Model against machine:{" "}
        <Link className="link" href={machinePath(machine.id)}>
          {machine.name}
        </Link>
      </h1>
      <Survey machine={machine} />
      {machine.kind === "saw" && <TapTest machine={machine.id} />}
    </>
  );
}
