import type { ReactNode } from "react";
import { SYSTEM } from "../../server/shared/alarm-standing";
import { useMachineName } from "../alarms/use-machine-name";
import { Choice } from "../controls/choice";
import { Checkbox } from "../controls/field";
import { useLive } from "../live/provider";

interface Props {
  /** Undefined for all. */
  chosen: string[] | undefined;
  onChange: (chosen: string[] | undefined) => void;
  offersSystem: boolean;
}

export function MachineChoice({ chosen, onChange, offersSystem }: Props): ReactNode {
  const nameOf = useMachineName();
  const ids = new Set([
    ...(offersSystem ? [SYSTEM] : []),
    ...useLive().machines.map(({ id }) => id),
    ...(chosen ?? []),
  ]);
  return (
    <div>
      <Choice
        label="Machines"
        options={{ all: "All, and those added later", some: "Only these" }}
        value={chosen ? "some" : "all"}
        onChange={(which) => onChange(which === "all" ? undefined : (chosen ?? []))}
      />
      {chosen && (
        <div className="mt-2 max-h-56 overflow-y-auto">
          {[...ids].map((id) => (
            <Checkbox
              key={id}
              label={id === SYSTEM ? "Faults of whirlwatch itself" : nameOf(id)}
              checked={chosen.includes(id)}
              onChange={({ target }) =>
                onChange(target.checked ? [...chosen, id] : chosen.filter((other) => other !== id))
              }
            />
          ))}
        </div>
      )}
    </div>
  );
}
