import { useId, type ReactNode } from "react";
import type { PreviewJson } from "../../server/shared/api/types";
import { Table } from "../controls/table";
import { columnSetting, type Setting } from "./flags";

const VALUES_SHOWN = 4;

interface Props {
  preview: PreviewJson;
  onChange: (...settings: Setting[]) => void;
}

/** Each column of the file, with what it would be read as. */
export function ColumnTable({ preview: { columns, rows, channels }, onChange }: Props): ReactNode {
  const listId = useId();
  if (columns.length === 0) return null;

  return (
    <div className="rounded border border-line">
      <Table label="Columns" headings={["Column", "Read as", "Unit", "First values"]}>
        {columns.map(({ number, heading, unit, channel = "" }, index) => {
          const name = heading || `column ${number}`;
          const readAs = (chosen: string): void =>
            onChange(
              ...(channel === "" || channel === "time" ? [] : [columnSetting(channel, "none")]),
              ...(chosen === "" ? [] : [columnSetting(chosen, number)]),
            );
          return (
            <tr key={number} className={channel === "" ? "text-muted" : ""}>
              <td className="min-w-44 font-medium">
                {number}. {heading}
              </td>
              <td>
                <select
                  aria-label={`Read ${name} as`}
                  value={channel}
                  onChange={({ target }) => readAs(target.value)}
                  className="input w-44"
                >
                  <option value="" disabled={channel === "time"}>
                    Not read
                  </option>
                  <option value="time">Time</option>
                  {channels.map((option) => (
                    <option key={option.name} value={option.name}>
                      {option.label}
                    </option>
                  ))}
                </select>
              </td>
              <td>
                {channel === "" || channel === "time" ? (
                  unit
                ) : (
                  <input
                    key={`${channel} ${unit}`}
                    aria-label={`Unit of ${name}`}
                    list={`${listId}-${channel}`}
                    defaultValue={unit}
                    onBlur={({ target }) =>
                      target.value !== unit && onChange(columnSetting(channel, number, target.value))
                    }
                    onKeyDown={({ key, currentTarget }) => key === "Enter" && currentTarget.blur()}
                    className="input w-32"
                  />
                )}
              </td>
              <td className="min-w-64">
                {rows
                  .slice(0, VALUES_SHOWN)
                  .map((row) => row[index] ?? "")
                  .join("  ·  ")}
              </td>
            </tr>
          );
        })}
      </Table>
      {channels.map(({ name, units }) => (
        <datalist key={name} id={`${listId}-${name}`}>
          {units.map((unit) => (
            <option key={unit} value={unit} />
          ))}
        </datalist>
      ))}
    </div>
  );
}
