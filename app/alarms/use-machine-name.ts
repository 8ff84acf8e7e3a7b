import { SYSTEM, SYSTEM_NAME } from "../../server/shared/alarm-standing";
import { useLive } from "../live/provider";

/** A machine that has been retired goes by its id. */
export function useMachineName(): (id: string) => string {
  const { machines } = useLive();
  return (id) => (id === SYSTEM ? SYSTEM_NAME : (machines.find((machine) => machine.id === id)?.name ?? id));
}
