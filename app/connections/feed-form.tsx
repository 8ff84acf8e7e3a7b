import type { ReactNode } from "react";
import type { MappingPreview } from "../../server/shared/api/types";
import { Checkbox, SelectField, TextField } from "../controls/field";
import { withoutBlanks } from "./choices";

export type Feed = MappingPreview["feed"];

interface Props {
  feed: Feed;
  preview: MappingPreview;
  onChange: (feed: Feed) => void;
}

const PATH_LABELS: Record<string, string> = {
  rows: "Path of the rows",
  values: "Path of a row's fields",
  name: "Path of a tag's name",
  value: "Path of the value",
  time: "Path of the time",
  quality: "Path of the quality flag",
};

const textIn = (value: unknown): string => (typeof value === "string" ? value : "");

export function FormatField({ feed, preview: { formats, presets }, onChange }: Props): ReactNode {
  const options = (names: string[]): ReactNode => names.map((name) => <option key={name}>{name}</option>);
  return (
    <SelectField
      label="Read as"
      value={textIn(feed.preset ?? feed.format)}
      onChange={({ target: { value } }) =>
        onChange({ topic: feed.topic, [presets.includes(value) ? "preset" : "format"]: value })
      }
    >
      <optgroup label="Gateways">{options(presets)}</optgroup>
      <optgroup label="Formats">{options(formats)}</optgroup>
    </SelectField>
  );
}

/** Which messages are this machine's, and where things stand in them. */
export function FeedForm({ feed, preview: { labels, paths }, onChange }: Props): ReactNode {
  const set = (key: string, value: unknown): void => onChange(withoutBlanks({ ...feed, [key]: value }));
  const typed = (key: string, label: string, placeholder?: string): ReactNode => (
    <TextField
      key={key}
      label={label}
      placeholder={placeholder}
      autoCapitalize="off"
      value={textIn(feed[key])}
      onChange={({ target }) => set(key, target.value)}
    />
  );
  const where = (feed.where ?? {}) as Record<string, string>;
  const require = (name: string, value: string | undefined): void => {
    const changed = withoutBlanks({ ...where, [name]: value });
    set("where", Object.keys(changed).length > 0 ? changed : undefined);
  };
  // On a topic that machines share, the next payload may be another's.
  const conditions = [
    ...labels,
    ...Object.entries(where)
      .map(([name, value]) => ({ name, value }))
      .filter((chosen) => !labels.some(({ name, value }) => name === chosen.name && value === chosen.value)),
  ];

  return (
    <>
      {conditions.length > 0 && (
        <fieldset className="flex min-w-0 flex-wrap gap-x-6">
          <legend className="text-sm font-medium">If machines share this topic, take only messages where</legend>
          {conditions.map(({ name, value }) => (
            <Checkbox
              key={`${name} ${value}`}
              label={<code className="wrap-anywhere">{`${name} = ${value}`}</code>}
              checked={where[name] === value}
              onChange={({ target }) => require(name, target.checked ? value : undefined)}
            />
          ))}
        </fieldset>
      )}
      <details>
        <summary className="cursor-pointer py-2 text-sm font-medium">
          Wildcards, paths, time zone and sending on change
        </summary>
        <div className="grid items-end gap-3 pt-1 sm:grid-cols-3">
          {typed("topic", "Topic, with + or # as wildcards")}
          {Object.entries(PATH_LABELS).map(([key, label]) => key in paths && typed(key, label, paths[key]))}
          {typed("timeZone", "Zone of times that have none", "UTC")}
          {feed.format !== "sparkplug" && (
            <Checkbox
              label="It sends a value only when that changes"
              checked={feed.onChange === true}
              onChange={({ target }) => set("onChange", target.checked || undefined)}
            />
          )}
        </div>
      </details>
    </>
  );
}
