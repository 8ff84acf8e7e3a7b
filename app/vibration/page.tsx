"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { ChosenMachine } from "../machine/chosen-machine";
import { Features } from "./features";
import { KeptWaveforms } from "./kept-waveforms";
import { Spectra } from "./spectra";

export default function VibrationPage(): ReactNode {
  return (
    <ChosenMachine>
      {(machine, { time }) => (
        <>
          <div className="flex flex-wrap items-baseline justify-between gap-x-4">
            <h1 className="page-title">{machine.name}: vibration</h1>
            <Link href={`/machine/?id=${machine.id}`} prefetch={false} className="link py-3 text-sm">
              Back to the machine
            </Link>
          </div>
          <Spectra key={machine.id} machine={machine} now={Date.parse(time)} />
          <Features machine={machine} now={Date.parse(time)} />
          <KeptWaveforms machine={machine.id} />
        </>
      )}
    </ChosenMachine>
  );
}
