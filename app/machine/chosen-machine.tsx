import { useSearchParams } from "next/navigation";
import { Suspense, type ReactNode } from "react";
import type { MachineView, Status } from "../../server/shared/api/types";
import { Missing } from "../frame/missing";
import { useLive } from "../live/provider";
import { useMachine } from "../live/use-machine";

interface Props {
  children: (machine: MachineView, status: Status) => ReactNode;
}

/** The page of the machine that the address names with `?id=`. */
export function ChosenMachine({ children }: Props): ReactNode {
  // A static page has no query until it reaches the browser.
  return (
    <Suspense>
      <Found>{children}</Found>
    </Suspense>
  );
}

function Found({ children }: Props): ReactNode {
  const id = useSearchParams().get("id") ?? "";
  const [{ status }, machine] = [useLive(), useMachine(id)];
  if (!status) return null;
  return machine ? children(machine, status) : <Missing>No machine has the id “{id}”.</Missing>;
}
