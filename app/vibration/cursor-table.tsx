import type { ReactNode } from "react";
import type { SpectrumJson } from "../../server/shared/api/types";
import { Table } from "../controls/table";
import { useUnits } from "../units/use-units";
import { CURSOR_GROUPS } from "./cursor-marks";
import { peakNear, showAmplitude, showHertz, type Cursor } from "./scales";

/** Slip, and the error of a speed or of a model, move a line by about this much. */
const REACH = 0.025;

export function CursorTable({ spectrum, cursors }: { spectrum: SpectrumJson; cursors: Cursor[] }): ReactNode {
  const units = useUnits();
  const { unit } = spectrum;
  if (cursors.length === 0) return null;
  return (
    <details>
      <summary className="cursor-pointer py-3 text-sm">The cursors as a table</summary>
      <Table label="Cursors" headings={["Cursor", "Of", "Expected at", "Highest point near it"]}>
        {cursors.map(({ group, label, hertz }) => {
          const peak = peakNear(spectrum, hertz, REACH * hertz);
          return (
            <tr key={`${group} ${label}`}>
              <td>{label}</td>
              <td>{CURSOR_GROUPS[group].name}</td>
              <td>{showHertz(hertz)}</td>
              <td>
                {peak
                  ? `${showAmplitude(units.convert(peak.amplitude, unit))} ${units.unit(unit)} at ${showHertz(peak.hertz)}`
                  : "past the end of the spectrum"}
              </td>
            </tr>
          );
        })}
      </Table>
    </details>
  );
}
