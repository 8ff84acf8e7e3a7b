import type { Micros } from "../time";
import type { Database } from "./database";

/** Machine files, each change kept as a version. */
export class MachineRecords {
  constructor(private readonly database: Database) {}

  /** The newest text of each machine that is not retired, by id. */
  async current(): Promise<Map<string, string>> {
    const machines = await this.database.machine.findMany({
      where: { retiredAt: null },
      include: { versions: { orderBy: { version: "desc" }, take: 1 } },
      orderBy: { id: "asc" },
    });
    return new Map(machines.flatMap(({ id, versions }) => versions.map(({ text }) => [id, text])));
  }

  async save(id: string, text: string, time: Micros): Promise<void> {
    const { machine, machineVersion } = this.database;
    await machine.upsert({ where: { id }, create: { id }, update: { retiredAt: null } });
    const newest = await machineVersion.findFirst({ where: { machineId: id }, orderBy: { version: "desc" } });
    if (newest?.text === text) return;
    await machineVersion.create({ data: { machineId: id, version: (newest?.version ?? 0) + 1, text, savedAt: time } });
  }

  async retire(id: string, time: Micros): Promise<void> {
    await this.database.machine.update({ where: { id }, data: { retiredAt: time } });
  }
}
