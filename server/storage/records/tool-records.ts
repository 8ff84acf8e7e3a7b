import { z } from "zod";
import { PRIORITIES } from "../../core/alarms/alarm";
import type { Micros } from "../../lib/time";
import type { Database } from "./database";
import { MachineStates } from "./machine-states";

const fittedSchema = z.object({
  /** How many tools the machine had before this one. */
  number: z.int(),
  name: z.string().nullable(),
  since: z.number(),
  runningSeconds: z.number(),
  times: z.record(z.string(), z.partialRecord(z.enum(PRIORITIES), z.number())),
});

const zonesSchema = z.array(
  z.object({ rule: z.string(), priority: z.enum(PRIORITIES), seconds: z.number(), allowedSeconds: z.number() }),
);

export type FittedTool = z.output<typeof fittedSchema>;

/** A tool as it stood when it came off. */
export interface RemovedTool extends Omit<FittedTool, "times"> {
  machine: string;
  zones: z.output<typeof zonesSchema>;
  removedAt: Micros;
  removedBy: string;
  note: string | null;
  /** The name of the one that took its place. */
  successor: string | null;
}

export function newTool(number: number, name: string | null, since: Micros): FittedTool {
  return { number, name, since, runningSeconds: 0, times: {} };
}

/** The tools that are fitted, and a row for each that came off. */
export class ToolRecords {
  private readonly states: MachineStates<FittedTool>;

  constructor(private readonly database: Database) {
    this.states = new MachineStates(database, "fittedTool", fittedSchema);
  }

  /** By machine. */
  async fitted(includes: (machine: string) => boolean): Promise<Map<string, FittedTool>> {
    const fitted = await this.states.load(includes);

    // A change is on record before the totals are next saved, and the server may have stopped between the two.
    const changes = await this.database.removedTool.findMany({
      distinct: ["machine"],
      orderBy: { number: "desc" },
      select: { machine: true, number: true, successor: true, removedAt: true },
    });
    for (const { machine, number, successor, removedAt } of changes) {
      const isAhead = number >= (fitted.get(machine)?.number ?? 0);
      if (isAhead && includes(machine)) fitted.set(machine, newTool(number + 1, successor, Number(removedAt)));
    }
    return fitted;
  }

  saveFitted(fitted: ReadonlyMap<string, FittedTool>): Promise<void> {
    return this.states.save(fitted);
  }

  async saveRemoved(tool: RemovedTool): Promise<void> {
    await this.database.removedTool.create({ data: { ...tool, zones: JSON.stringify(tool.zones) } });
  }

  /** Newest first. */
  async removed(machine: string, limit: number): Promise<RemovedTool[]> {
    const rows = await this.database.removedTool.findMany({
      where: { machine },
      orderBy: { number: "desc" },
      take: limit,
    });
    return rows.map((row) => ({
      ...row,
      since: Number(row.since),
      removedAt: Number(row.removedAt),
      zones: zonesSchema.parse(JSON.parse(row.zones)),
    }));
  }
}
