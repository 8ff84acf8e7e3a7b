import { useState, type ReactNode } from "react";
import { Button } from "../controls/button";
import { TextField } from "../controls/field";
import { bounded, MINUTE, type TimeRange } from "./time-range";

interface Props {
  range: TimeRange;
  /** The words on the button. */
  action: string;
  onSubmit: (range: TimeRange) => void;
}

/** As a `datetime-local` field holds it. */
const asLocal = (time: number): string =>
  new Date(time - new Date(time).getTimezoneOffset() * MINUTE).toISOString().slice(0, 19);

/** Any stretch of time, typed in local time. The fields follow `range` until one of them is touched. */
export function RangeFields({ range, action, onSubmit }: Props): ReactNode {
  const [typed, setTyped] = useState<{ from: string; to: string }>();
  const texts = typed ?? { from: asLocal(range.from), to: asLocal(range.to) };
  const [from, to] = [Date.parse(texts.from), Date.parse(texts.to)];
  const field = (end: "from" | "to"): Parameters<typeof TextField>[0] => ({
    label: end === "from" ? "From" : "To",
    type: "datetime-local",
    step: 1,
    required: true,
    value: texts[end],
    onChange: ({ target }) => setTyped({ ...texts, [end]: target.value }),
  });

  return (
    <form
      className="flex flex-wrap items-start gap-2"
      onSubmit={(event) => {
        event.preventDefault();
        if (typed && from >= to) return;
        onSubmit(typed ? bounded({ from, to }) : range);
        setTyped(undefined);
      }}
    >
      <TextField {...field("from")} />
      <TextField {...field("to")} error={typed && from >= to ? "Must be after the start." : undefined} />
      <Button type="submit" className="sm:mt-6 max-sm:self-end">
        {action}
      </Button>
    </form>
  );
}
