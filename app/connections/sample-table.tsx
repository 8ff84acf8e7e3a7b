import type { ReactNode } from "react";
import type { MappingPreview } from "../../server/shared/api/types";
import { Table } from "../controls/table";
import { showMoment } from "../frame/time";
import { useUnits } from "../units/use-units";

interface Props {
  preview: MappingPreview;
  /** The units of channels that the machine does not have yet. */
  declared: Partial<Record<string, Record<string, unknown>>>;
}

/** What the machine would be given, as its page would show it. */
export function SampleTable({ preview: { samples, channels }, declared }: Props): ReactNode {
  const units = useUnits();
  if (samples.length === 0) return null;
  const columns = [...new Set(samples.flatMap(({ values }) => Object.keys(values)))].map((name) => {
    const { unit } = declared[name] ?? {};
    return (
      channels.find((channel) => channel.name === name) ?? {
        name,
        label: name,
        unit: typeof unit === "string" ? unit : "",
      }
    );
  });

  return (
    <div className="rounded border border-line">
      <Table label="Preview" headings={["Preview, for", ...columns.map(({ label }) => label)]}>
        {samples.map(({ time, values }) => (
          <tr key={time} className="whitespace-nowrap">
            <td>{showMoment(time)}</td>
            {columns.map(({ name, unit }) => (
              <td key={name} className="font-semibold">
                {values[name] === undefined ? "–" : units.show(values[name], unit)}
              </td>
            ))}
          </tr>
        ))}
      </Table>
    </div>
  );
}
