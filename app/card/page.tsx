"use client";

import type { ReactNode } from "react";
import { ChosenMachine } from "../machine/chosen-machine";
import { Card } from "./card";

export default function CardPage(): ReactNode {
  return <ChosenMachine>{(machine, { time }) => <Card key={machine.id} machine={machine} now={time} />}</ChosenMachine>;
}
