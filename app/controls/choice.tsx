import type { ReactNode } from "react";

interface Props<Value extends string> {
  label: string;
  /** The words for each value. */
  options: Record<Value, string>;
  value: Value | undefined;
  onChange: (value: Value) => void;
  hidesLabel?: boolean;
}

/** One of a few, as a row of buttons. */
export function Choice<Value extends string>({ label, options, value, onChange, hidesLabel }: Props<Value>): ReactNode {
  return (
    <div role="group" aria-label={label} className="flex max-w-full min-w-0 flex-col gap-1">
      {!hidesLabel && <span className="text-sm font-medium">{label}</span>}
      <div className="flex divide-x divide-edge overflow-x-auto rounded border border-edge bg-panel">
        {(Object.keys(options) as Value[]).map((option) => (
          <button
            key={option}
            type="button"
            aria-pressed={option === value}
            onClick={() => onChange(option)}
            className="min-h-10.5 grow cursor-pointer px-3 text-sm whitespace-nowrap -outline-offset-4 hover:bg-track aria-pressed:bg-ink aria-pressed:text-panel aria-pressed:outline-panel"
          >
            {options[option]}
          </button>
        ))}
      </div>
    </div>
  );
}
