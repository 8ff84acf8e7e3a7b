import { useState, type ReactNode } from "react";
import type { DoubtJson } from "../../server/shared/api/types";
import { Button } from "../controls/button";
import { TextField } from "../controls/field";
import { columnSetting, type Setting } from "./flags";

type Answer = DoubtJson["answers"][number];

const EXAMPLES: Partial<Record<string, string>> = {
  rate: "10",
  timeZone: "Europe/Oslo",
  speed: "90 rpm",
  feed: "150 kN",
};

/** What the file does not say, with a button or a field for each way to settle it. */
export function Doubts({ doubts, onSettle }: { doubts: DoubtJson[]; onSettle: (setting: Setting) => void }): ReactNode {
  return doubts.map((doubt) => (
    <div
      key={doubt.question}
      role="group"
      aria-label={doubt.question}
      className={`flex flex-col gap-2 ${doubt.stops ? "notice" : "rounded border border-line px-3 py-2 text-sm"}`}
    >
      <p>
        <strong className="font-semibold">{doubt.stops ? "To settle first" : "To check"}:</strong>{" "}
        {doubt.question.replace(/\.$/, "")}.
      </p>
      <div className="flex flex-wrap items-end gap-2">
        {doubt.answers.map(({ value, ...answer }) =>
          value === undefined ? (
            <TypedAnswer key={answer.label} {...{ doubt, answer, onSettle }} />
          ) : (
            <Button
              key={value}
              className="whitespace-normal"
              onClick={() => onSettle({ option: answer.option, value })}
            >
              {answer.label}
            </Button>
          ),
        )}
      </div>
    </div>
  ));
}

interface Props {
  doubt: DoubtJson;
  answer: Answer;
  onSettle: (setting: Setting) => void;
}

function TypedAnswer({ doubt: { subject, column }, answer: { label, option }, onSettle }: Props): ReactNode {
  const [text, setText] = useState("");
  const value = text.trim();

  function settle(): void {
    if (value === "") return;
    if (option !== "column") return onSettle({ option, value });
    // Where the column is known, what is typed is its unit.
    onSettle(column === undefined ? columnSetting(subject, value) : columnSetting(subject, column, value));
  }

  return (
    <div className="flex items-end gap-2">
      <TextField
        label={label}
        placeholder={EXAMPLES[option]}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={(event) => {
          if (event.key !== "Enter") return;
          event.preventDefault();
          settle();
        }}
      />
      <Button aria-label={`Use: ${label}`} disabled={value === ""} onClick={settle}>
        Use
      </Button>
    </div>
  );
}
