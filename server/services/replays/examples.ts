import { readdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";
import type { Machine } from "../../core/machines/kinds";
import { MachineFolder } from "../../inputs/machine-files/folder";
import { packagePath } from "../../lib/paths";
import type { RecordingFile } from "./uploads";

export interface Examples {
  recordings: RecordingFile[];
  /** By a name that no watched machine can have, such as `example:rig-1`. */
  machines: Map<string, Machine>;
}

const exampleId = (name: string): string => `example:${name}`;

/** What ships with the package, so that a server with no machine and no data has something to replay. */
export async function loadExamples(): Promise<Examples> {
  const folder = packagePath("examples/recordings");
  const pairs: unknown = JSON.parse(await readFile(packagePath("examples/recorded-machines.json"), "utf8"));
  const madeFor = z.record(z.string(), z.string().transform(exampleId)).parse(pairs);
  const describe = async (name: string): Promise<RecordingFile> => {
    const path = join(folder, name);
    const { size: bytes } = await stat(path);
    return { id: exampleId(name), name, bytes, path, isExample: true, machine: madeFor[name] ?? null };
  };
  const { files } = await new MachineFolder(packagePath("examples/machines")).scan();
  return {
    recordings: await Promise.all((await readdir(folder)).sort().map(describe)),
    machines: new Map(files.map(({ machine }) => [exampleId(machine.id), machine])),
  };
}
