import { useId, type ReactNode } from "react";
import type { MappingPreview } from "../../server/shared/api/types";
import { Checkbox, TextField } from "../controls/field";
import { NEW_CHANNEL, type Choices, type FieldChoice } from "./choices";

type Channel = MappingPreview["channels"][number];

interface Props {
  preview: MappingPreview;
  choices: Choices;
  onChange: (choices: Choices) => void;
}

/** Each number in the payload, and the channel that it goes to. */
export function FieldPicker({ preview: { fields, channels }, choices, onChange }: Props): ReactNode {
  const values = new Map(fields.filter(({ isNumber }) => isNumber).map(({ name, value }) => [name, value]));
  // The next payload may lack a field that has been chosen.
  const names = [...new Set([...values.keys(), ...choices.keys()])];
  const taken = new Set([...choices.values()].map(({ channel }) => channel));
  const channelNamed = (name: string): Channel | undefined => channels.find((channel) => channel.name === name);
  const choose = (field: string, choice: FieldChoice): void =>
    onChange(new Map([...new Map(choices).set(field, choice)].filter(([, { channel }]) => channel !== "")));

  if (names.length === 0) return <p className="notice">Read in this way, the payload has no numbers.</p>;
  return (
    <ul aria-label="Fields" className="divide-y divide-line rounded border border-line">
      {names.map((field) => {
        const choice = choices.get(field);
        return (
          <li key={field} className="flex flex-col gap-2 px-3 py-2">
            <div className="grid grid-cols-[1fr_auto] items-center gap-x-4 gap-y-1 sm:grid-cols-[1fr_auto_14rem]">
              <code className="text-sm wrap-anywhere">{field}</code>
              <span className="text-sm tabular-nums">
                {values.get(field) ?? <span className="text-muted">no value</span>}
              </span>
              <select
                aria-label={`Channel for ${field}`}
                className="input max-sm:col-span-2"
                value={choice?.channel ?? ""}
                onChange={({ target }) =>
                  choose(field, { channel: target.value, rangeUnit: channelNamed(target.value)?.units[0] })
                }
              >
                <option value="">Not used</option>
                {channels.map(({ name, label }) => (
                  <option key={name} value={name} disabled={taken.has(name) && name !== choice?.channel}>
                    {label}
                  </option>
                ))}
                <option value={NEW_CHANNEL}>A new channel…</option>
              </select>
            </div>
            {choice && (
              <Calibration
                field={field}
                choice={choice}
                channel={channelNamed(choice.channel)}
                onChange={(changed) => choose(field, changed)}
              />
            )}
          </li>
        );
      })}
    </ul>
  );
}

interface CalibrationProps {
  field: string;
  choice: FieldChoice;
  channel: Channel | undefined;
  onChange: (choice: FieldChoice) => void;
}

function Calibration({ field, choice, channel, onChange }: CalibrationProps): ReactNode {
  const unitsId = useId();
  const typed = (
    key: Exclude<keyof FieldChoice, "channel" | "isReversed">,
    label: string,
    placeholder = "",
  ): ReactNode => (
    <TextField
      label={label}
      placeholder={placeholder}
      list={key === "unit" ? unitsId : undefined}
      autoCapitalize="off"
      value={choice[key] ?? ""}
      onChange={({ target }) => onChange({ ...choice, [key]: target.value })}
    />
  );
  const unit = channel?.unit ?? choice.unit ?? "";
  const bound = choice.rangeUnit && `… ${choice.rangeUnit}`;

  return (
    <div
      role="group"
      aria-label={field}
      className="grid grid-cols-[repeat(auto-fill,minmax(7rem,1fr))] items-end gap-2 pb-1"
    >
      {choice.channel === NEW_CHANNEL && typed("newName", "Name")}
      {typed("scale", "Scale", "1")}
      {typed("offset", "Offset", "0")}
      {typed("unit", "Unit", unit === "rpm" ? unit : "")}
      <datalist id={unitsId}>
        {channel?.units.map((usual) => (
          <option key={usual} value={usual} />
        ))}
      </datalist>
      {["rpm", "N·m"].includes(unit) && typed("gearRatio", "Gear ratio", "1")}
      {typed("least", "Valid from", bound)}
      {typed("most", "Valid to", bound)}
      <Checkbox
        label="Reverse sign"
        checked={choice.isReversed ?? false}
        onChange={({ target }) => onChange({ ...choice, isReversed: target.checked })}
      />
    </div>
  );
}
