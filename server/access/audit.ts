import type { Clock, Micros } from "../lib/time";
import type { Database } from "../storage/records/database";

export const OUTCOMES = ["done", "refused", "failed"] as const;

export interface AuditEntry {
  id: number;
  time: Micros;
  actor: string;
  /** Null for the command line. */
  address: string | null;
  action: string;
  /** The request or the command. */
  target: string;
  note: string | null;
  outcome: (typeof OUTCOMES)[number];
}

export interface AuditFilter {
  actor?: string;
  /** The id of the last entry of the page before. */
  before?: number;
  limit: number;
}

const LONGEST_TEXT = 500;

/** Who changed what, and who tried to. Nothing edits or removes an entry. */
export class Audit {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async record({ target, note, ...entry }: Omit<AuditEntry, "id" | "time">): Promise<void> {
    await this.database.auditEntry.create({
      data: { ...entry, time: this.clock(), target: target.slice(0, LONGEST_TEXT), note: note?.slice(0, LONGEST_TEXT) },
    });
  }

  /** Newest first. */
  async list({ actor, before, limit }: AuditFilter): Promise<AuditEntry[]> {
    const rows = await this.database.auditEntry.findMany({
      where: { actor, id: { lt: before } },
      orderBy: { id: "desc" },
      take: limit,
    });
    return rows.map((row) => ({ ...row, time: Number(row.time), outcome: row.outcome as AuditEntry["outcome"] }));
  }
}
