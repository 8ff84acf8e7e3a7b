import { stat } from "node:fs";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { causeOf, InputError } from "../../lib/errors";
import { readMachineFile, type MachineFile } from "./file";

export interface FolderContents {
  files: MachineFile[];
  /** One message for each file that is wrong. Its last good version, if it had one, is still in `files`. */
  problems: string[];
}

interface Entry {
  stamp: string;
  file?: MachineFile;
  problem?: string;
}

/** Every file is looked at each second, and the callback costs a third less than `fs/promises`. */
const stampOf = (path: string): Promise<string> =>
  new Promise((resolve) =>
    stat(path, (error, stats) => resolve(error ? causeOf(error) : `${stats.ctimeMs} ${stats.size} ${stats.ino}`)),
  );

/** A folder of machine files. It is scanned, since change events miss network shares and swapped links. */
export class MachineFolder {
  private entries = new Map<string, Entry>();

  constructor(private readonly folder: string) {}

  async scan(): Promise<FolderContents> {
    const names = await readdir(this.folder).catch((error: unknown) => {
      throw new InputError(`cannot read the machines in ${this.folder}: ${causeOf(error)}`);
    });
    const paths = names.filter((name) => /^[^.].*\.ya?ml$/i.test(name)).map((name) => join(this.folder, name));
    // Known files go first, so that a copy of one cannot take over its id.
    const present = new Set(paths.sort());
    const known = [...this.entries.keys()].filter((path) => present.has(path));
    const ordered = [...new Set([...known, ...present])];
    const stamps = await Promise.all(ordered.map(stampOf));
    const entries = new Map<string, Entry>();
    for (const [index, path] of ordered.entries()) entries.set(path, await this.read(path, stamps[index] ?? ""));
    const justGone = [...this.entries].filter(([path]) => !entries.has(path));
    this.entries = entries;

    const byId = new Map<string, MachineFile>();
    const problems: string[] = [];
    for (const { file, problem } of entries.values()) {
      if (problem) problems.push(problem);
      if (!file) continue;
      const twin = byId.get(file.machine.id);
      if (twin) problems.push(`${file.path}: id: ${file.machine.id} is already the id of ${twin.path}`);
      else byId.set(file.machine.id, file);
    }
    // An editor may take a file away for a moment as it saves, so a machine outlives its file by one scan.
    for (const [, { file }] of justGone) if (file && !byId.has(file.machine.id)) byId.set(file.machine.id, file);
    return { files: [...byId.values()], problems };
  }

  private async read(path: string, stamp: string): Promise<Entry> {
    const before = this.entries.get(path);
    if (before?.stamp === stamp) return before;
    try {
      return { stamp, file: await readMachineFile(path) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { stamp, file: before?.file, problem: error.message };
    }
  }
}
