import { writeFile } from "node:fs/promises";
import { z } from "zod";
import { kindOf } from "../core/machines/kinds";
import { mapSvg } from "../core/machines/map/svg";
import { cachedSurfaces } from "../core/machines/surfaces";
import { readMachineFile } from "../inputs/machine-files/file";
import { causeOf, InputError } from "../lib/errors";
import { readFlags } from "../lib/flags";
import { UNIT_SYSTEMS } from "../shared/unit-systems";
import type { Flags } from "./setting";
import { aligned, printJson } from "./text";

const unitsFlag = z.object({ units: z.enum(["metric", "us"], "must be metric or us").default("metric") });

export async function analyze(path: string, { json, svg, planSvg, units: system, ...flags }: Flags): Promise<void> {
  const units = UNIT_SYSTEMS[readFlags(unitsFlag, { units: system }).units];
  const { machine } = await readMachineFile(path);
  const title = machine.name ?? machine.id;
  const analysis = kindOf(machine).analyze(machine, flags, units);
  if (typeof planSvg === "string") {
    if (!analysis.plan) throw new InputError(`--plan-svg does not apply to a ${machine.kind}, which drills no hole`);
    await save(planSvg, mapSvg(analysis.plan(), { title, units, what: "hole plan" }));
  }
  if (svg !== undefined) {
    const drawing = mapSvg(await analysis.map(cachedSurfaces()), { title, units, now: analysis.setting });
    if (typeof svg !== "string") return void process.stdout.write(drawing);
    await save(svg, drawing);
  }
  if (json) return printJson({ id: machine.id, kind: machine.kind, ...analysis.json });

  const summary = aligned(analysis.summary);
  const tables = analysis.tables.map(
    ({ title, columns, rows }) => `${title}\n${rows.length > 0 ? aligned([columns, ...rows]) : "  none"}`,
  );
  console.log([`${title}\n${summary}`, ...tables, ...(analysis.basis ?? [])].join("\n\n"));
}

function save(path: string, drawing: string): Promise<void> {
  return writeFile(path, drawing).catch((error: unknown) => {
    throw new InputError(`cannot write ${path}: ${causeOf(error)}`);
  });
}
