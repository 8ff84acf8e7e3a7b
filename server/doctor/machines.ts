import { counted } from "../machines/display";
import { MachineFolder } from "../machines/folder";
import { fault, ok, warning, type Finding, type Patient } from "./finding";

/** The files. One that was made in the dashboard was checked when it was saved. */
export async function* checkMachines({ settings: { machines } }: Patient): AsyncGenerator<Finding> {
  if (machines === undefined) return;
  const { files, problems } = await new MachineFolder(machines).scan();
  for (const problem of problems) yield fault(problem, "Mend the file, or move it away: it stops the start.");
  if (files.length > 0) yield ok(`${counted(files.length, "sound file")} in ${machines}`);
  else if (problems.length === 0) {
    yield warning(`${machines} has no machine files`, "Name them *.yaml, and put them straight in that folder.");
  }
}
