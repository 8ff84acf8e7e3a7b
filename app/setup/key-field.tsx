import { useState, type ReactNode } from "react";
import { SelectField, TextField } from "../controls/field";
import { useUnitSystem } from "../units/use-units";
import type { Value } from "./draft";
import type { FormField } from "./form-field";

interface Props<Field = FormField> {
  field: Field;
  /** As the file has it. */
  value: unknown;
  error: string | undefined;
  disabled: boolean;
  onChange: (value: Value) => void;
}

const written = (value: unknown): string =>
  Array.isArray(value)
    ? value.map(written).join("; ")
    : ["string", "number", "boolean"].includes(typeof value)
      ? String(value)
      : "";

/** The number may be a fraction, as in `7 5/8 in`. */
const NUMBER_AND_UNIT = /^\s*((?:\d+[ -])?\d+\/\d+|[-+.,\d]*(?:e[-+]?\d+)?)\s*(.*)$/is;

/** What is not a number goes into the file as it was typed, so that the server can say what is wrong with it. */
const READERS = {
  text: (typed: string): Value => typed,
  number: (typed: string): Value => (Number.isFinite(Number(typed)) ? Number(typed) : typed),
  list: (typed: string): Value => typed.split(/\s*;\s*/).filter(Boolean),
};

/** One key of the file. It keeps what is being typed, so give it a new `key` when the file is replaced. */
export function KeyField({ field, ...props }: Props): ReactNode {
  const { value, error, disabled, onChange } = props;
  const [typed, setTyped] = useState(written(value));
  const shared = { label: field.label, hint: field.hint, error, disabled };

  if (field.type === "quantity") return <QuantityField field={field} {...props} />;
  if (field.type === "choice") {
    return (
      <SelectField
        {...shared}
        value={written(value ?? field.options[0]?.[0])}
        onChange={({ target }) => onChange(field.options[target.selectedIndex]?.[0])}
      >
        {field.options.map(([option, words]) => (
          <option key={words} value={written(option)}>
            {words}
          </option>
        ))}
      </SelectField>
    );
  }
  return (
    <TextField
      {...shared}
      value={typed}
      inputMode={field.type === "number" ? "numeric" : "text"}
      onChange={({ target }) => {
        setTyped(target.value);
        onChange(target.value.trim() === "" ? undefined : READERS[field.type](target.value.trim()));
      }}
    />
  );
}

function QuantityField({
  field,
  value,
  error,
  disabled,
  onChange,
}: Props<FormField & { type: "quantity" }>): ReactNode {
  const [system] = useUnitSystem();
  const [own] = useState(() => {
    const [, number = "", unit = ""] = NUMBER_AND_UNIT.exec(written(value)) ?? [];
    // A bare number keeps its empty unit, which is the fault to be mended.
    return { number, unit: number === "" && unit !== field.word ? field.units[system === "us" ? 1 : 0] : unit };
  });
  const [{ number, unit }, setTyped] = useState(own);

  function change(typed: typeof own): void {
    setTyped(typed);
    if (typed.unit === field.word) return onChange(field.word);
    onChange(typed.number.trim() === "" ? undefined : `${typed.number.trim()} ${typed.unit}`.trim());
  }

  return (
    <div className="relative">
      <TextField
        label={field.label}
        hint={field.hint}
        error={error}
        disabled={disabled || unit === field.word}
        className={field.word ? "[&>input]:w-[calc(100%-8.5rem)]" : "[&>input]:w-[calc(100%-6rem)]"}
        inputMode="decimal"
        value={unit === field.word ? "" : number}
        onChange={({ target }) => change({ number: target.value, unit })}
      />
      <select
        aria-label={`Unit of ${field.label.toLowerCase()}`}
        className={`input absolute top-6 right-0 ${field.word ? "w-32!" : "w-22!"}`}
        disabled={disabled}
        value={unit}
        onChange={({ target }) => change({ number, unit: target.value })}
      >
        {[...new Set([...field.units, field.word ?? own.unit, own.unit])].map((option) => (
          <option key={option}>{option}</option>
        ))}
      </select>
    </div>
  );
}
