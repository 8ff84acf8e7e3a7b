import type { Micros } from "../../lib/time";
import { unlessTaken, type Database } from "./database";
import { Prisma } from "./generated/client";
import { upsertRows } from "./rows";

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

/** A raw query on SQLite gives every integer as a bigint. */
type StoredVersion = Omit<MachineVersion, "savedAt" | "version"> & { savedAt: bigint; version: number | bigint };

export interface VersionPage {
  /** The last version of the page before. */
  before?: number;
  limit: number;
}

/** Within the databases' bounds on a statement's parameters. */
const VERSIONS_AT_ONCE = 150;

/** Machine files, each change kept as a version. */
export class MachineRecords {
  constructor(private readonly database: Database) {}

  /** The newest version of these machines, or of all, by id. */
  async all(ids?: string[]): Promise<StoredMachine[]> {
    if (ids?.length === 0) return [];
    // Prisma would load every version of each, and then keep one.
    const rows = await this.database.$queryRaw<(StoredVersion & { id: string; retiredAt: bigint | null })[]>`
      SELECT id, "retiredAt", version, text, "savedAt", "savedBy"
      FROM "Machine" JOIN "MachineVersion" ON "machineId" = id
      WHERE version = (SELECT max(version) FROM "MachineVersion" WHERE "machineId" = id)
        ${ids && ids.length <= VERSIONS_AT_ONCE ? Prisma.sql`AND id IN (${Prisma.join(ids)})` : Prisma.empty}
      ORDER BY id`;
    const wanted = ids && new Set(ids);
    return rows
      .filter(({ id }) => wanted?.has(id) ?? true)
      .map((row) => ({ id: row.id, isRetired: row.retiredAt !== null, ...versionOf(row) }));
  }

  /** Those that are not retired. */
  async current(ids?: string[]): Promise<Map<string, Pick<MachineVersion, "text" | "savedBy">>> {
    const watched = (await this.all(ids)).filter(({ isRetired }) => !isRetired);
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
  async save(files: { id: string; text: string }[], time: Micros, savedBy: string | null = null): Promise<void> {
    const stored = new Map((await this.all(files.map(({ id }) => id))).map((machine) => [machine.id, machine]));
    const returning = files.filter(({ id }) => stored.get(id)?.isRetired ?? true);
    const machines = returning.map(({ id }) => ({ id, retiredAt: null }));
    await upsertRows(this.database, "Machine", ["id"], machines);

    const data = files.flatMap(({ id, text }) => {
      const newest = stored.get(id);
      if (newest?.text === text && (newest.savedBy === null) === (savedBy === null)) return [];
      return { machineId: id, version: (newest?.version ?? 0) + 1, text, savedAt: time, savedBy };
    });
    // One statement at a time, since Prisma opens a transaction for a batch that it has to split.
    for (let first = 0; first < data.length; first += VERSIONS_AT_ONCE) {
      const some = data.slice(first, first + VERSIONS_AT_ONCE);
      const isSaved = await this.database.machineVersion.createMany({ data: some }).then(() => true, unlessTaken);
      // Another worker has just saved from its own copy of the folder.
      if (!isSaved) return this.save(files, time, savedBy);
    }
  }

  async retire(id: string, time: Micros): Promise<void> {
    await this.database.machine.updateMany({ where: { id }, data: { retiredAt: time } });
  }
}

function versionOf({ version, text, savedAt, savedBy }: StoredVersion): MachineVersion {
  return { version: Number(version), text, savedAt: Number(savedAt), savedBy };
}
