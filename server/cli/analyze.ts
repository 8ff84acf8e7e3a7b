import { readMachineFile } from "../machines/file";
import { kindOf } from "../machines/kinds";
import type { Flags } from "./program";
import { aligned, printJson } from "./text";

export async function analyze(path: string, { json, ...flags }: Flags): Promise<void> {
  const { machine } = await readMachineFile(path);
  const analysis = kindOf(machine).analyze(machine, flags);
  if (json) return printJson({ id: machine.id, kind: machine.kind, ...analysis.json });

  const tables = analysis.tables.map(({ title, columns, rows }) => `${title}\n${aligned([columns, ...rows])}`);
  console.log([`${machine.name ?? machine.id}\n${aligned(analysis.summary)}`, ...tables].join("\n\n"));
}
