import { useMutation } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { useMay } from "../access/use-may";
import { Failure } from "../controls/failure";
import { FileButton } from "../controls/file-button";
import { Table } from "../controls/table";
import { request } from "../live/request";
import { useUnits } from "../units/use-units";
import { showChange } from "./change";
import { OfferedChange, Saved } from "./offer";

export function TapTest({ machine }: { machine: string }): ReactNode {
  const { show } = useUnits();
  const [savedAs, setSavedAs] = useState<number>();
  const { data, error, isPending, mutate, variables } = useMutation({
    mutationFn: (wav: File) => request("POST /api/machines/{id}/tap-test", { path: { id: machine }, file: wav }),
    onMutate: () => setSavedAs(undefined),
  });
  if (!useMay("operator")) return null;

  return (
    <section id="tap-test" aria-label="Tap test" className="panel flex flex-col gap-3 p-4">
      <h2 className="caption">Tap test</h2>
      <p className="max-w-3xl">
        With the blade cold and at rest, tap it near the rim and record it for two seconds more. Have it clamped in its
        collar, or, if it is splined, hanging free by its eye, clear of the guides.
      </p>
      <div className="flex flex-wrap items-center gap-3">
        <FileButton label="Choose a WAV file" accept=".wav,audio/wav" onChoose={mutate} />
        <span className="text-sm text-muted">{variables?.name}</span>
      </div>
      {isPending && <p className="text-muted">Reading…</p>}
      <Failure what="No proposal" error={error} />
      {data && (
        <>
          <Table label="Modes" headings={["Nodal diameters", "Plain disc", "Measured", "Difference"]}>
            {data.modes.map(({ nodalDiameters, plainHz, measuredHz }) => (
              <tr key={nodalDiameters}>
                <td>{nodalDiameters}</td>
                <td>{show(plainHz, "Hz")}</td>
                <td className="font-semibold">{show(measuredHz, "Hz")}</td>
                <td>{showChange(plainHz, measuredHz)}</td>
              </tr>
            ))}
          </Table>
          <p>
            With these, the lowest critical speed is <strong>{show(data.criticalRpm.after, "rpm")}</strong> in place of{" "}
            {show(data.criticalRpm.before, "rpm")}, at the assumed rim rise. The tones are told apart by their pattern,
            so check first that the file has this blade’s true sizes.
          </p>
          {savedAs === undefined && <OfferedChange machine={machine} offer={data.offer} onSaved={setSavedAs} />}
          <Saved version={savedAs} />
        </>
      )}
    </section>
  );
}
