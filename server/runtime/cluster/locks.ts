import { InputError } from "../../lib/errors";
import { LOCKS } from "../../storage/records/postgresql";
import type { Line } from "./lease";

/** Who is there, and who holds what. A worker is known by the process id of its session in PostgreSQL. */
export interface Membership {
  workers: number[];
  /** Those of them that want no shard. */
  stoodDown: number[];
  holders: Map<number, number>;
}

const IN_USE =
  "--database: another server is using these records. " +
  "To share the machines among several, give each of them --broker and --influx too";

const HELD = `
  SELECT pid, objid::int AS key FROM pg_locks
  WHERE locktype = 'advisory' AND granted AND classid = $1 AND objsubid = 2
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;

/** Advisory locks, which PostgreSQL frees by itself when the session ends. A shard's key is its number. */
export class Locks {
  constructor(private readonly line: Line) {}

  /** Gives this worker's number. */
  async joinWorkers(): Promise<number> {
    if (!(await this.call("pg_try_advisory_lock_shared", LOCKS.member))) throw new InputError(IN_USE);
    const [session] = await this.line.query<{ pid: number }>("SELECT pg_backend_pid() AS pid");
    return Number(session?.pid);
  }

  /** Keeps out workers and other lone servers alike. */
  async standAlone(): Promise<void> {
    if (!(await this.call("pg_try_advisory_lock", LOCKS.member))) throw new InputError(IN_USE);
  }

  async membership(): Promise<Membership> {
    const locks = await this.line.query<{ pid: number; key: number }>(HELD, [LOCKS.space]);
    const holding = (lock: number): number[] => locks.filter(({ key }) => key === lock).map(({ pid }) => pid);
    return {
      workers: holding(LOCKS.member),
      stoodDown: holding(LOCKS.stoodDown),
      holders: new Map(locks.map(({ key, pid }) => [key, pid])),
    };
  }

  /** Call it only for a change, since PostgreSQL counts how often a session takes a lock. */
  async setStoodDown(isStoodDown: boolean): Promise<void> {
    await this.call(isStoodDown ? "pg_try_advisory_lock_shared" : "pg_advisory_unlock_shared", LOCKS.stoodDown);
  }

  /** False if another worker was quicker. */
  acquire(shard: number): Promise<boolean> {
    return this.call("pg_try_advisory_lock", shard);
  }

  async free(shard: number): Promise<void> {
    await this.call("pg_advisory_unlock", shard);
  }

  private async call(name: string, key: number): Promise<boolean> {
    const [result] = await this.line.query<{ done: boolean }>(`SELECT ${name}($1, $2) AS done`, [LOCKS.space, key]);
    return result?.done ?? false;
  }
}
