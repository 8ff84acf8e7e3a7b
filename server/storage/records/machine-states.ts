import type { z } from "zod";
import type { Database } from "./database";
import { upsertRows } from "./rows";

/** One kind of thing that a shard runtime remembers of each of its machines. All that have changed cost one write. */
export class MachineStates<State> {
  /** The JSON of each, as the records have it. */
  private saved = new Map<string, string>();

  constructor(
    private readonly database: Database,
    private readonly name: string,
    private readonly schema: z.ZodType<State>,
  ) {}

  async load(includes: (machine: string) => boolean): Promise<Map<string, State>> {
    const rows = await this.database.machineState.findMany({ where: { name: this.name } });
    this.saved = new Map(rows.filter(({ machine }) => includes(machine)).map(({ machine, value }) => [machine, value]));
    return new Map([...this.saved].map(([machine, value]) => [machine, this.schema.parse(JSON.parse(value))]));
  }

  /** A machine that was loaded or saved before, and is not among these, is forgotten. */
  async save(states: Iterable<[machine: string, State]>): Promise<void> {
    const { database, name, saved } = this;
    const values = new Map([...states].map(([machine, state]) => [machine, asciiJson(state)]));
    const changed = [...values].filter(([machine, value]) => saved.get(machine) !== value);
    const rows = changed.map(([machine, value]) => ({ name, machine, value }));
    await upsertRows(database, "MachineState", ["name", "machine"], rows);
    for (const machine of saved.keys()) {
      if (!values.has(machine)) await database.machineState.deleteMany({ where: { name, machine } });
    }
    this.saved = values;
  }
}

/** A database in any encoding takes it, so one tool's name cannot keep every machine's state from being saved. */
function asciiJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\x80-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
