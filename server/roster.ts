import type { Logger } from "pino";
import { causeOf, InputError } from "./errors";
import type { MachineFile } from "./machines/file";
import type { MachineFolder } from "./machines/folder";
import { parseMachine } from "./machines/parse";
import type { Fleet } from "./monitor/fleet";
import type { MachineRecords } from "./records/machine-records";
import type { Clock } from "./time";

export interface RosterOptions {
  records: MachineRecords;
  fleet: Fleet;
  /** Without one, the machines are those that the records hold. */
  folder?: MachineFolder;
  clock: Clock;
  log: Logger;
}

/** Keeps the fleet and the records in step with the folder of machine files. */
export class Roster {
  problems: string[] = [];
  /** The text that each machine is watched by. */
  private readonly watched = new Map<string, string | undefined>();

  constructor(private readonly options: RosterOptions) {}

  /** A wrong file stops the start, while someone is there to see it. */
  async load(): Promise<void> {
    const { records, fleet, folder } = this.options;
    const stored = await records.current();
    if (!folder) {
      for (const [id, text] of stored) fleet.watch(parseMachine(text, `stored machine ${id}`));
      return;
    }
    const { files, problems } = await folder.scan();
    if (problems.length > 0) throw new InputError(problems.join("\n"));
    for (const id of stored.keys()) this.watched.set(id, undefined);
    await this.apply(files);
  }

  /** A wrong file is reported, and its machine is watched as it was. */
  async follow(): Promise<void> {
    const { folder, log } = this.options;
    if (!folder) return;
    let problems: string[];
    try {
      const contents = await folder.scan();
      await this.apply(contents.files);
      problems = contents.problems.map((problem) => `A machine file was not loaded. ${problem}`);
    } catch (error) {
      problems = [`Changes to machine files are not being followed: ${causeOf(error)}`];
    }
    for (const problem of problems) if (!this.problems.includes(problem)) log.error(problem);
    this.problems = problems;
  }

  private async apply(files: MachineFile[]): Promise<void> {
    const { records, fleet, clock, log } = this.options;
    for (const { machine, text, path } of files) {
      if (this.watched.get(machine.id) === text) continue;
      await records.save(machine.id, text, clock());
      fleet.watch(machine);
      this.watched.set(machine.id, text);
      log.info(`watching ${machine.id}, from ${path}`);
    }
    const present = new Set(files.map(({ machine }) => machine.id));
    for (const id of this.watched.keys()) {
      if (present.has(id)) continue;
      await records.retire(id, clock());
      fleet.retire(id);
      this.watched.delete(id);
      log.info(`retired ${id}, which has no file any more; its history is kept`);
    }
  }
}
