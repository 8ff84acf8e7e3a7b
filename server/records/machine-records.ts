import type { Micros } from "../time";
import type { Database } from "./database";

export interface MachineVersion {
  version: number;
  text: string;
  savedAt: Micros;
  /** Null if it was loaded from the folder of machine files. */
  savedBy: string | null;
}

export interface StoredMachine extends MachineVersion {
  id: string;
  isRetired: boolean;
}

export interface VersionPage {
  /** The last version of the page before. */
  before?: number;
  limit: number;
}

/** Machine files, each change kept as a version. */
export class MachineRecords {
  constructor(private readonly database: Database) {}

  /** The newest version of every machine, by id. */
  async all(): Promise<StoredMachine[]> {
    const machines = await this.database.machine.findMany({
      include: { versions: { orderBy: { version: "desc" }, take: 1 } },
      orderBy: { id: "asc" },
    });
    return machines.flatMap(({ id, retiredAt, versions }) =>
      versions.map((row) => ({ id, isRetired: retiredAt !== null, ...versionOf(row) })),
    );
  }

  /** Those that are not retired. */
  async current(): Promise<Map<string, Pick<MachineVersion, "text" | "savedBy">>> {
    const watched = (await this.all()).filter(({ isRetired }) => !isRetired);
    return new Map(watched.map(({ id, text, savedBy }) => [id, { text, savedBy }]));
  }

  /** Newest first. */
  async versions(id: string, { before, limit }: VersionPage): Promise<MachineVersion[]> {
    const rows = await this.database.machineVersion.findMany({
      where: { machineId: id, version: { lt: before } },
      orderBy: { version: "desc" },
      take: limit,
    });
    return rows.map(versionOf);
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

function versionOf({
  version,
  text,
  savedAt,
  savedBy,
}: Omit<MachineVersion, "savedAt"> & { savedAt: bigint }): MachineVersion {
  return { version, text, savedAt: Number(savedAt), savedBy };
}
