import type { Logger } from "pino";
import { causeOf, Conflict, InputError } from "./errors";
import { takingTurns } from "./in-turn";
import type { MachineFile } from "./machines/file";
import type { MachineFolder } from "./machines/folder";
import { parseMachine } from "./machines/parse";
import type { Fleet } from "./monitor/fleet";
import type { MachineRecords, MachineVersion, StoredMachine, VersionPage } from "./records/machine-records";
import type { Clock } from "./time";

export interface RosterOptions {
  records: MachineRecords;
  fleet: Fleet;
  /** Without one, every machine that the records hold can be changed in the dashboard. */
  folder?: MachineFolder;
  clock: Clock;
  log: Logger;
}

/** Keeps the fleet and the records in step with the folder of machine files, and with edits in the dashboard. */
export class Roster {
  problems: string[] = [];
  /** The machines that belong to the folder, and the text that each is watched by. */
  private readonly filed = new Map<string, string | undefined>();
  private readonly inTurn = takingTurns();

  constructor(private readonly options: RosterOptions) {}

  /** A wrong file stops the start, while someone is there to see it. */
  async load(): Promise<void> {
    const { records, fleet, folder } = this.options;
    const { files, problems } = (await folder?.scan()) ?? { files: [], problems: [] };
    if (problems.length > 0) throw new InputError(problems.join("\n"));
    for (const [id, { text, savedBy }] of await records.current()) {
      if (folder && savedBy === null) this.filed.set(id, undefined);
      else fleet.watch(parseMachine(text, `stored machine ${id}`));
    }
    await this.apply(files);
  }

  /** A wrong file is reported, and its machine is watched as it was. */
  async follow(): Promise<void> {
    const { folder, log } = this.options;
    if (!folder) return;
    let problems: string[];
    try {
      const contents = await folder.scan();
      await this.inTurn(() => this.apply(contents.files));
      problems = contents.problems.map((problem) => `A machine file was not loaded. ${problem}`);
    } catch (error) {
      problems = [`Changes to machine files are not being followed: ${causeOf(error)}`];
    }
    for (const problem of problems) if (!this.problems.includes(problem)) log.error(problem);
    this.problems = problems;
  }

  /** Undefined unless the machine is being watched. */
  async file(id: string): Promise<{ text: string; version: number; readOnly: boolean } | undefined> {
    const [newest] = this.options.fleet.monitor(id) ? await this.versions(id, { limit: 1 }) : [];
    return newest && { text: newest.text, version: newest.version, readOnly: this.filed.has(id) };
  }

  async list(): Promise<(StoredMachine & { readOnly: boolean })[]> {
    return (await this.options.records.all()).map((machine) => ({ ...machine, readOnly: this.filed.has(machine.id) }));
  }

  versions(id: string, page: VersionPage): Promise<MachineVersion[]> {
    return this.options.records.versions(id, page);
  }

  /** `edited` is the version that the change was made to, or 0 for a new machine. */
  save({ machine, text }: MachineFile, edited: number, by: string): Promise<void> {
    const { records, fleet, clock, log } = this.options;
    const { id } = machine;
    return this.inTurn(async () => {
      this.refuseFiled(id);
      const newest = (await this.file(id))?.version ?? 0;
      if (edited !== newest) throw new Conflict(whyOutdated(id, edited, newest));
      await records.save(id, text, clock(), by);
      fleet.watch(machine);
      log.info(`watching ${id}, as saved by ${by}`);
    });
  }

  retire(id: string): Promise<void> {
    const { records, fleet, clock } = this.options;
    return this.inTurn(async () => {
      this.refuseFiled(id);
      await records.retire(id, clock());
      fleet.retire(id);
    });
  }

  private refuseFiled(id: string): void {
    if (this.filed.has(id)) throw new Conflict(`${id} is read-only here: it comes from a file in --machines`);
  }

  /** A file takes over a machine of its id that was made in the dashboard, whose versions stay. */
  private async apply(files: MachineFile[]): Promise<void> {
    const { records, fleet, clock, log } = this.options;
    for (const { machine, text, path } of files) {
      if (this.filed.get(machine.id) === text) continue;
      await records.save(machine.id, text, clock());
      fleet.watch(machine);
      this.filed.set(machine.id, text);
      log.info(`watching ${machine.id}, from ${path}`);
    }
    const present = new Set(files.map(({ machine }) => machine.id));
    for (const id of this.filed.keys()) {
      if (present.has(id)) continue;
      await records.retire(id, clock());
      fleet.retire(id);
      this.filed.delete(id);
      log.info(`retired ${id}, which has no file any more; its history is kept`);
    }
  }
}

function whyOutdated(id: string, edited: number, newest: number): string {
  if (edited === 0) return `there is already a machine with the id ${id}`;
  if (newest === 0) return `${id} is not being watched; to add it, save it as a new machine`;
  return `${id} is now at version ${newest}, and this is a change to version ${edited}: load it again, and redo the change`;
}
