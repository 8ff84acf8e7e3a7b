import type { ReactNode } from "react";
import { SelectField } from "../controls/field";
import { byGroup, byName } from "../fleet/arrangement";
import { useLive } from "../live/provider";

interface Option {
  id: string;
  name: string;
}

interface Props {
  value: string;
  /** Offered after the machines that are watched. */
  examples?: Option[];
  onChange: (id: string) => void;
}

export function MachineSelect({ value, examples = [], onChange }: Props): ReactNode {
  const groups = byGroup(useLive().machines.toSorted(byName));
  return (
    <SelectField
      label="Machine"
      className="w-72 max-w-full"
      value={value}
      onChange={({ target }) => onChange(target.value)}
    >
      {groups.map(([group, machines]) =>
        group === null ? (
          optionsOf(machines)
        ) : (
          <optgroup key={group} label={group}>
            {optionsOf(machines)}
          </optgroup>
        ),
      )}
      {optionsOf(examples.map(({ id, name }) => ({ id, name: `Example: ${name}` })))}
    </SelectField>
  );
}

const optionsOf = (machines: Option[]): ReactNode =>
  machines.map(({ id, name }) => (
    <option key={id} value={id}>
      {name}
    </option>
  ));
