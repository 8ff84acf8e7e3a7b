import { EventEmitter } from "node:events";
import type { Logger } from "pino";
import type { Machine } from "../../core/machines/kinds";
import { parseMachine } from "../../core/machines/parse";
import type { MachineFile } from "../../inputs/machine-files/file";
import type { MachineFolder } from "../../inputs/machine-files/folder";
import { causeOf, Conflict, InputError } from "../../lib/errors";
import { takingTurns } from "../../lib/in-turn";
import type { Stop } from "../../lib/stops";
import type { Clock } from "../../lib/time";
import type { MachineRecords, MachineVersion, StoredMachine, VersionPage } from "../../storage/records/machine-records";
import { isRefusedContent, lastLineOf } from "../../storage/records/refusals";

export interface MachineRegistryOptions {
  records: MachineRecords;
  /** Without one, every machine that the records hold can be changed in the dashboard. */
  folder?: MachineFolder;
  clock: Clock;
  log: Logger;
}

interface Entry {
  machine: Machine;
  text: string;
  isFiled: boolean;
}

/** The machines that are to be watched. It keeps the records in step with the folder of files and the dashboard. */
export class MachineRegistry {
  problems: string[] = [];
  /** `changed` is for any change, and `saved` for one that was made in this process. */
  readonly events = new EventEmitter<{ changed: [ids: string[]]; saved: [ids: string[]] }>().setMaxListeners(0);
  private readonly entries = new Map<string, Entry>();
  /** The text of each machine in the folder, as it was last read from there. */
  private filed = new Map<string, string | undefined>();
  /** Changes to the folder that the records lack: a machine's text, or null if its file has gone. */
  private readonly unsaved = new Map<string, string | null>();
  private saveFailure: string | undefined;
  private readonly inTurn = takingTurns();

  constructor(private readonly options: MachineRegistryOptions) {}

  machine(id: string): Machine | undefined {
    return this.entries.get(id)?.machine;
  }

  machines(): Machine[] {
    return [...this.entries.values()].map(({ machine }) => machine);
  }

  ids(): string[] {
    return [...this.entries.keys()];
  }

  onChange(listener: (ids: string[]) => void): Stop {
    this.events.on("changed", listener);
    return () => this.events.off("changed", listener);
  }

  /** A wrong file stops the start, while someone is there to see it. */
  async load(): Promise<void> {
    const { records, folder } = this.options;
    const { files, problems } = (await folder?.scan()) ?? { files: [], problems: [] };
    if (problems.length > 0) throw new InputError(problems.join("\n"));
    for (const [id, { text, savedBy }] of await records.current()) {
      if (folder && savedBy === null) this.filed.set(id, undefined);
      else this.entries.set(id, { machine: parseMachine(text, `stored machine ${id}`), text, isFiled: false });
    }
    await this.apply(files);
  }

  /** A wrong file is reported, and its machine is watched as it was. */
  async scanFolder(): Promise<void> {
    const { folder, log } = this.options;
    if (!folder) return;
    let problems: string[];
    try {
      const contents = await folder.scan();
      await this.inTurn(() => this.apply(contents.files));
      problems = contents.problems.map((problem) => `A machine file was not loaded. ${problem}`);
      if (this.saveFailure)
        problems.push(`A change to the machine files is in force, and not saved: ${this.saveFailure}`);
    } catch (error) {
      problems = [`Changes to machine files are not being followed: ${causeOf(error)}`];
    }
    for (const problem of problems) if (!this.problems.includes(problem)) log.error(problem);
    this.problems = problems;
  }

  /** Takes up what another worker has saved: these machines, or all. */
  reload(ids?: string[]): Promise<void> {
    const { records, folder } = this.options;
    return this.inTurn(async () => {
      const stored = await records.current(ids);
      const changed: string[] = [];
      for (const id of ids ?? new Set([...this.entries.keys(), ...stored.keys()])) {
        if (this.unsaved.has(id)) continue;
        const [known, { text, savedBy } = { text: undefined }] = [this.entries.get(id), stored.get(id)];
        if (text !== known?.text) changed.push(id);
        if (text === undefined) this.entries.delete(id);
        else {
          const machine = text === known?.text ? known.machine : parseMachine(text, `stored machine ${id}`);
          this.entries.set(id, { machine, text, isFiled: folder !== undefined && savedBy === null });
        }
      }
      if (changed.length > 0) this.events.emit("changed", changed);
    });
  }

  /** Undefined unless the machine is being watched. */
  async file(id: string): Promise<{ text: string; version: number; readOnly: boolean } | undefined> {
    const [newest] = this.entries.has(id) ? await this.versions(id, { limit: 1 }) : [];
    return newest && { text: newest.text, version: newest.version, readOnly: this.isFiled(id) };
  }

  async list(): Promise<(StoredMachine & { readOnly: boolean })[]> {
    return (await this.options.records.all()).map((machine) => ({ ...machine, readOnly: this.isFiled(machine.id) }));
  }

  versions(id: string, page: VersionPage): Promise<MachineVersion[]> {
    return this.options.records.versions(id, page);
  }

  /** `edited` is the version that the change was made to, or 0 for a new machine. */
  save({ machine, text }: MachineFile, edited: number, by: string): Promise<void> {
    const { records, clock, log } = this.options;
    const { id } = machine;
    return this.inTurn(async () => {
      this.refuseFiled(id);
      const newest = (await this.file(id))?.version ?? 0;
      if (edited !== newest) throw new Conflict(whyOutdated(id, edited, newest));
      await records.save([{ id, text }], clock(), by);
      this.entries.set(id, { machine, text, isFiled: false });
      log.info(`watching ${id}, as saved by ${by}`);
      this.announce([id]);
    });
  }

  retire(id: string): Promise<void> {
    const { records, clock } = this.options;
    return this.inTurn(async () => {
      this.refuseFiled(id);
      await records.retire(id, clock());
      this.entries.delete(id);
      this.announce([id]);
    });
  }

  private isFiled(id: string): boolean {
    return this.entries.get(id)?.isFiled ?? false;
  }

  private refuseFiled(id: string): void {
    if (this.isFiled(id)) throw new Conflict(`${id} is read-only here: it comes from a file in --machines`);
  }

  /** A file takes over a machine of its id that was made in the dashboard, whose versions stay. */
  private async apply(files: MachineFile[]): Promise<void> {
    const { log } = this.options;
    const present = new Map(files.map(({ machine, text }) => [machine.id, text]));
    const changed = files.filter(({ machine, text }) => this.filed.get(machine.id) !== text);
    const gone = [...this.filed.keys()].filter((id) => !present.has(id));
    for (const { machine, text } of changed) this.unsaved.set(machine.id, text);
    for (const id of gone) this.unsaved.set(id, null);
    const saved = await this.saveFiled();

    this.filed = present;
    for (const { machine, text, path } of changed) {
      this.entries.set(machine.id, { machine, text, isFiled: true });
      log.info(`watching ${machine.id}, from ${path}`);
    }
    for (const id of gone) {
      this.entries.delete(id);
      log.info(`retired ${id}, which has no file any more; its history is kept`);
    }
    const ids = [...changed.map(({ machine }) => machine.id), ...gone];
    if (ids.length > 0) this.events.emit("changed", ids);
    if (saved.length > 0) this.events.emit("saved", saved);
  }

  /** Never rejects, so that a file is watched even on a full disk. Gives the ids of those that it saved. */
  private async saveFiled(): Promise<string[]> {
    const { records, clock } = this.options;
    const changes = [...this.unsaved];
    if (changes.length === 0) return [];
    const save = async (some: typeof changes): Promise<void> => {
      await records.save(
        some.flatMap(([id, text]) => (text === null ? [] : { id, text })),
        clock(),
      );
      for (const [id, text] of some) if (text === null) await records.retire(id, clock());
      for (const [id] of some) this.unsaved.delete(id);
    };
    const noteFailure = (error: unknown): void => void (this.saveFailure = lastLineOf(error));
    this.saveFailure = undefined;
    await save(changes).catch(async (error: unknown) => {
      if (!isRefusedContent(error)) return noteFailure(error);
      for (const change of changes) await save([change]).catch(noteFailure);
    });
    return changes.map(([id]) => id).filter((id) => !this.unsaved.has(id));
  }

  private announce(ids: string[]): void {
    this.events.emit("changed", ids);
    this.events.emit("saved", ids);
  }
}

function whyOutdated(id: string, edited: number, newest: number): string {
  if (edited === 0) return `there is already a machine with the id ${id}`;
  if (newest === 0) return `${id} is not being watched; to add it, save it as a new machine`;
  return `${id} is now at version ${newest}, and this is a change to version ${edited}: load it again, and redo the change`;
}
