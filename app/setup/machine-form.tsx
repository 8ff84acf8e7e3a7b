import type { ReactNode } from "react";
import type { MachinePreview } from "../../server/shared/api/types";
import { keysBeyond, valueAt, type Value } from "./draft";
import type { FormSection } from "./form-field";
import { fieldsIn, sectionsFor } from "./form-sections";
import { KeyField } from "./key-field";

interface Props {
  keys: Record<string, unknown>;
  faults: MachinePreview["faults"];
  isLocked: (key: string) => boolean;
  onChange: (key: string, value: Value) => void;
}

const sentence = (words: string): string => `${words.charAt(0).toUpperCase()}${words.slice(1)}.`;

export function MachineForm(props: Props): ReactNode {
  const sections = sectionsFor(props.keys.kind);
  const others = keysBeyond(props.keys, ["kind", ...sections.flatMap(fieldsIn).map(({ key }) => key)]);

  return (
    <>
      {sections.map((section) => (
        <Section key={section.title} section={section} look="panel" {...props} />
      ))}
      {others.length > 0 && (
        <p className="text-sm text-muted">
          The file also has <code>{others.join(", ")}</code>, which the form leaves alone. See them under File.
        </p>
      )}
    </>
  );
}

function Section({ section, look, ...form }: Props & { section: FormSection; look: string }): ReactNode {
  const { keys, faults, isLocked, onChange } = form;
  const { title, isFolded, assumes, fields, parts } = section;
  const standing = section.standing?.(keys);
  const errorOf = (key: string): string | undefined => {
    const fault = faults.find((each) => `${each.key ?? ""}.`.startsWith(`${key}.`));
    return fault && sentence(fault.message);
  };

  return (
    <details aria-label={title} open={!isFolded} className={look}>
      <summary className="cursor-pointer px-4 py-3 font-semibold">
        {title}
        {standing && <span className="font-normal text-blind"> · {standing}</span>}
      </summary>
      {fields.length > 0 && (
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
      )}
      {assumes?.without.every((key) => valueAt(keys, key) === undefined) && (
        <p className="notice mx-4 mb-4">{assumes.words}</p>
      )}
      {parts?.map((part) => (
        <Section key={part.title} section={part} look="ml-4 border-t border-line" {...form} />
      ))}
    </details>
  );
}
