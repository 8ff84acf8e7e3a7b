"use client";

import Link from "next/link";
import { Suspense, type ReactNode } from "react";
import { Missing } from "../frame/missing";
import { useAddress } from "../frame/use-address";
import { useLive } from "../live/provider";
import { Features } from "./features";
import { KeptWaveforms } from "./kept-waveforms";
import { Spectra } from "./spectra";

export default function VibrationPage(): ReactNode {
  return (
    <Suspense>
      <ChosenMachine />
    </Suspense>
  );
}

function ChosenMachine(): ReactNode {
  const id = useAddress()[0].get("id") ?? "";
  const { machines, status } = useLive();
  if (!status) return null;
  const machine = machines.find((view) => view.id === id);
  if (!machine) return <Missing>No machine has the id “{id}”.</Missing>;

  return (
    <>
      <div className="flex flex-wrap items-baseline justify-between gap-x-4">
        <h1 className="page-title">Vibration of {machine.name}</h1>
        <Link href={`/machine/?id=${encodeURIComponent(id)}`} prefetch={false} className="link py-3 text-sm">
          Back to the machine
        </Link>
      </div>
      <Spectra key={id} machine={machine} now={Date.parse(status.time)} />
      <Features machine={machine} now={Date.parse(status.time)} />
      <KeptWaveforms machine={id} />
    </>
  );
}
