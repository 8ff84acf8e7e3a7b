import Link from "next/link";
import type { ReactNode } from "react";
import type { MachineEntry } from "../../server/shared/api/types";
import { useMay } from "../access/use-may";
import { Table } from "../controls/table";
import { showMoment } from "../frame/time";
import { useLive } from "../live/provider";
import { ImportButton } from "./import-button";
import { PresetChoice } from "./preset-choice";

export function MachineList({
  entries,
  onImport,
}: {
  entries: MachineEntry[];
  onImport: (text: string) => void;
}): ReactNode {
  const names = new Map(useLive().machines.map(({ id, name }) => [id, name]));
  const isAdmin = useMay("admin");
  const watchedFirst = entries.toSorted(
    (a, b) => Number(a.isRetired) - Number(b.isRetired) || a.id.localeCompare(b.id, undefined, { numeric: true }),
  );

  return (
    <>
      <h1 className="page-title">Set-up</h1>
      {isAdmin && (
        <>
          <div className="flex flex-wrap items-center gap-3">
            <h2 className="mr-auto font-semibold">Add a machine</h2>
            <ImportButton onText={onImport} />
          </div>
          <PresetChoice />
        </>
      )}
      {entries.length > 0 && (
        <div className="panel">
          <Table label="Machines" headings={["Id", "Name", "Kept", "Last change"]}>
            {watchedFirst.map(({ id, version, savedAt, savedBy, readOnly, isRetired }) => (
              <tr key={id} className={isRetired ? "text-muted" : ""}>
                <th scope="row" className="whitespace-nowrap">
                  <Link
                    href={`/setup/?${isRetired ? "retired" : "id"}=${id}`}
                    className="link inline-flex min-h-8 items-center"
                  >
                    {id}
                  </Link>
                </th>
                <td>{names.get(id)}</td>
                <td>{isRetired ? "Retired" : readOnly ? "In a file, read-only here" : "Here"}</td>
                <td>
                  Version {version}, {showMoment(savedAt)}
                  {savedBy !== null && `, by ${savedBy}`}
                </td>
              </tr>
            ))}
          </Table>
        </div>
      )}
    </>
  );
}
