import type { ReactNode } from "react";
import { SelectField } from "../controls/field";
import { byGroup, byName } from "../fleet/arrangement";
import { useLive } from "../live/provider";

export function MachineSelect({ value, onChange }: { value: string; onChange: (id: string) => void }): ReactNode {
  const groups = byGroup(useLive().machines.toSorted(byName));
  return (
    <SelectField
      label="Machine"
      className="w-72 max-w-full"
      value={value}
      onChange={({ target }) => onChange(target.value)}
    >
      {groups.map(([group, machines]) => {
        const options = machines.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ));
        return group === null ? (
          options
        ) : (
          <optgroup key={group} label={group}>
            {options}
          </optgroup>
        );
      })}
    </SelectField>
  );
}
