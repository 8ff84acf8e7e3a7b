import Link from "next/link";
import type { ReactNode } from "react";
import { useMe } from "../access/use-may";
import { PresetChoice } from "./preset-choice";

/** What an empty server shows. */
export function FirstMachine(): ReactNode {
  const me = useMe();
  if (!me) return null;
  if (me.role !== "admin") {
    return (
      <>
        <h1 className="page-title">No machines yet</h1>
        <p className="panel p-6">An admin can add the first.</p>
      </>
    );
  }

  return (
    <>
      <h1 className="page-title">Set up your first machine</h1>
      <ol className="list-inside list-decimal space-y-1">
        <li>Choose the nearest sort of machine below.</li>
        <li>Put in its own sizes, and see the speeds that it has to keep out of.</li>
        <li>Save it, and send it a first message over MQTT.</li>
      </ol>
      <PresetChoice />
      <p className="text-muted">
        If you have a machine file,{" "}
        <Link href="/setup/" className="link">
          import it
        </Link>
        . To look around first, run <code>whirlwatch demo</code>.
      </p>
    </>
  );
}
