import { useId, type ReactNode } from "react";
import type { Control } from "../../server/shared/api/types";
import { useUnits } from "../units/use-units";

interface Props {
  control: Control;
  value: number;
  onChange: (value: number) => void;
  onRelease: () => void;
}

export function Slider({ control: { label, unit, from, to, step }, value, onChange, onRelease }: Props): ReactNode {
  const id = useId();
  const shown = useUnits().show(value, unit);
  return (
    <div>
      <div className="flex justify-between text-sm">
        <label htmlFor={id}>{label}</label>
        <span className="font-semibold">{shown}</span>
      </div>
      <input
        id={id}
        type="range"
        min={from}
        max={to}
        step={step}
        value={value}
        aria-valuetext={shown}
        onChange={({ target }) => onChange(target.valueAsNumber)}
        onPointerUp={onRelease}
        onKeyUp={onRelease}
        className="h-11 w-full cursor-pointer accent-ink"
      />
    </div>
  );
}
