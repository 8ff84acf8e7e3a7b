"use client";

import type { ReactNode } from "react";
import { ChosenMachine } from "../machine/chosen-machine";
import { Analysis } from "./analysis";

export default function AnalysisPage(): ReactNode {
  return <ChosenMachine>{(machine) => <Analysis key={machine.id} machine={machine} />}</ChosenMachine>;
}
