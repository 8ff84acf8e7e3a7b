import type { Micros } from "../time";
import type { Database } from "./database";

export interface MachineVersion {
  version: number;
  text: string;
  savedAt: Micros;
  /** Null if it was loaded from the folder of machine files. */
  savedBy: string | null;
}

export interface VersionPage {
  /** The last version of the page before. */
  before?: number;
  limit: number;
}

/** Machine files, each change kept as a version. */
export class MachineRecords {
  constructor(private readonly database: Database) {}

  /** The newest version of each machine that is not retired, by id. */
  async current(): Promise<Map<string, Pick<MachineVersion, "text" | "savedBy">>> {
    const machines = await this.database.machine.findMany({
      where: { retiredAt: null },
      include: { versions: { orderBy: { version: "desc" }, take: 1 } },
      orderBy: { id: "asc" },
    });
    return new Map(
      machines.flatMap(({ id, versions }) => versions.map(({ text, savedBy }) => [id, { text, savedBy }])),
    );
  }

  /** Newest first. */
  async versions(id: string, { before, limit }: VersionPage): Promise<MachineVersion[]> {
    const rows = await this.database.machineVersion.findMany({
      where: { machineId: id, version: { lt: before } },
      orderBy: { version: "desc" },
      take: limit,
    });
    return rows.map(({ version, text, savedAt, savedBy }) => ({ version, text, savedAt: Number(savedAt), savedBy }));
  }

  /** The same text makes no new version, unless the machine has moved between the folder and the dashboard. */
  async save(id: string, text: string, time: Micros, savedBy: string | null = null): Promise<void> {
    const { machine, machineVersion } = this.database;
    await machine.upsert({ where: { id }, create: { id }, update: { retiredAt: null } });
    const [newest] = await this.versions(id, { limit: 1 });
    if (newest?.text === text && (newest.savedBy === null) === (savedBy === null)) return;
    const version = (newest?.version ?? 0) + 1;
    await machineVersion.create({ data: { machineId: id, version, text, savedAt: time, savedBy } });
  }

  async retire(id: string, time: Micros): Promise<void> {
    await this.database.machine.update({ where: { id }, data: { retiredAt: time } });
  }
}
