import { z } from "zod";
import { PRIORITIES } from "../alarms/alarm";
import { newerFormat } from "../errors";
import type { Micros } from "../time";
import type { Database } from "./database";

const SETTING = "fittedTools";
const FORMAT = 1;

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

/** The tools that are fitted, in one row so that a fleet costs one write, and a row for each that came off. */
export class ToolRecords {
  constructor(private readonly database: Database) {}

  /** By machine. */
  async fitted(): Promise<Map<string, FittedTool>> {
    const setting = await this.database.setting.findUnique({ where: { name: SETTING } });
    const { format, tools } = z
      .object({ format: z.number().default(FORMAT), tools: z.unknown().default({}) })
      .parse(JSON.parse(setting?.value ?? "{}"));
    if (format > FORMAT) throw newerFormat("the record of fitted tools", format, FORMAT);
    const fitted = new Map(Object.entries(z.record(z.string(), fittedSchema).parse(tools)));

    // A change is on record before the totals are next saved, and the server may have stopped between the two.
    const changes = await this.database.removedTool.findMany({
      distinct: ["machine"],
      orderBy: { number: "desc" },
      select: { machine: true, number: true, successor: true, removedAt: true },
    });
    for (const { machine, number, successor, removedAt } of changes) {
      const isAhead = number >= (fitted.get(machine)?.number ?? 0);
      if (isAhead) fitted.set(machine, newTool(number + 1, successor, Number(removedAt)));
    }
    return fitted;
  }

  async saveFitted(fitted: ReadonlyMap<string, FittedTool>): Promise<void> {
    const value = JSON.stringify({ format: FORMAT, tools: Object.fromEntries(fitted) });
    await this.database.setting.upsert({
      where: { name: SETTING },
      create: { name: SETTING, value },
      update: { value },
    });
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
