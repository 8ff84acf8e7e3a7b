import { stringBasis } from "../../core/machines/drill/basis";
import { MachineFolder } from "../../inputs/machine-files/folder";
import { counted } from "../../shared/display";
import { fault, ok, warning, type Finding, type Patient } from "./finding";

/** The files. One that was made in the dashboard was checked when it was saved. */
export async function* checkMachines({ settings: { machines } }: Patient): AsyncGenerator<Finding> {
  if (machines === undefined) return;
  const { files, problems } = await new MachineFolder(machines).scan();
  for (const problem of problems) yield fault(problem, "Mend the file, or move it away: it stops the start.");
  for (const { machine } of files) {
    const isFree = machine.kind === "drill" && stringBasis(machine).length > 0;
    if (isFree) {
      yield warning(
        `${machine.id} has no deck, so its string is taken as free from head to bit, and may alarm through ordinary work`,
        "Give deck and holeDiameter under string.",
      );
    }
  }
  if (files.length > 0) yield ok(`${counted(files.length, "sound file")} in ${machines}`);
  else if (problems.length === 0) {
    yield warning(`${machines} has no machine files`, "Name them *.yaml, and put them straight in that folder.");
  }
}
