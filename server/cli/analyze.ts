import { writeFile } from "node:fs/promises";
import { causeOf, InputError } from "../errors";
import { readMachineFile } from "../machines/file";
import type { Analysis } from "../machines/kind";
import { kindOf } from "../machines/kinds";
import { mapSvg } from "../machines/map/svg";
import { cachedSurfaces } from "../machines/surfaces";
import type { Flags } from "./program";
import { aligned, printJson } from "./text";

export async function analyze(path: string, { json, svg, ...flags }: Flags): Promise<void> {
  const { machine } = await readMachineFile(path);
  const title = machine.name ?? machine.id;
  const analysis = kindOf(machine).analyze(machine, flags);
  if (svg !== undefined) {
    const drawing = await svgOf(analysis, title);
    if (typeof svg !== "string") return void process.stdout.write(drawing);
    await writeFile(svg, drawing).catch((error: unknown) => {
      throw new InputError(`cannot write ${svg}: ${causeOf(error)}`);
    });
  }
  if (json) return printJson({ id: machine.id, kind: machine.kind, ...analysis.json });

  const tables = analysis.tables.map(({ title, columns, rows }) => `${title}\n${aligned([columns, ...rows])}`);
  console.log([`${title}\n${aligned(analysis.summary)}`, ...tables].join("\n\n"));
}

async function svgOf({ map, setting }: Analysis, title: string): Promise<string> {
  return mapSvg(await map(cachedSurfaces()), { title, now: setting });
}
