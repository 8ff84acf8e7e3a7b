import type { ReactNode } from "react";
import type { MachinePreview } from "../../server/api/machine-preview";
import { keysBeyond, valueAt, type Value } from "./draft";
import { sectionsFor } from "./form-sections";
import { KeyField } from "./key-field";

interface Props {
  keys: Record<string, unknown>;
  faults: MachinePreview["faults"];
  isLocked: (key: string) => boolean;
  onChange: (key: string, value: Value) => void;
}

const sentence = (words: string): string => `${words.charAt(0).toUpperCase()}${words.slice(1)}.`;

export function MachineForm({ keys, faults, isLocked, onChange }: Props): ReactNode {
  const sections = sectionsFor(keys.kind);
  const others = keysBeyond(keys, ["kind", ...sections.flatMap(({ fields }) => fields.map(({ key }) => key))]);
  const errorOf = (key: string): string | undefined => {
    const fault = faults.find((each) => `${each.key ?? ""}.`.startsWith(`${key}.`));
    return fault && sentence(fault.message);
  };

  return (
    <>
      {sections.map(({ title, isFolded, fields }) => (
        <details key={title} open={!isFolded} className="panel">
          <summary className="cursor-pointer px-4 py-3 font-semibold">{title}</summary>
          <div className="grid gap-4 px-4 pb-4 sm:grid-cols-2">
            {fields.map((field) => (
              <KeyField
                key={field.key}
                field={field}
                value={valueAt(keys, field.key)}
                error={errorOf(field.key)}
                disabled={isLocked(field.key)}
                onChange={(value) => onChange(field.key, value)}
              />
            ))}
          </div>
        </details>
      ))}
      {others.length > 0 && (
        <p className="text-sm text-muted">
          The file also has <code>{others.join(", ")}</code>, which the form leaves alone. See them under File.
        </p>
      )}
    </>
  );
}
