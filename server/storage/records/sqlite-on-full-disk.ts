import { rename, rm } from "node:fs/promises";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { PrismaLibSql } from "@prisma/adapter-libsql";
import { InputError } from "../../lib/errors";
import { syncFile } from "../../lib/syncing";
import { isDiskFull } from "../full-disk";
import { migrationsAfter } from "./migrations";

type Client = ReturnType<PrismaLibSql["createClient"]>;
type Config = Parameters<PrismaLibSql["createClient"]>[0];

const LOOK_FOR_ROOM_MS = 2000;

/**
 * SQLite cannot even read the records on a full disk, since it has no room for the index of their log. This keeps that
 * index in memory, which locks other programs out. Records that do not exist yet are made in memory whole. Either way
 * it goes over to the file as usual once there is room.
 */
export class SqliteOnFullDisk extends PrismaLibSql {
  private client!: Client;
  private isInMemory = false;
  /** Statements wait for a move. */
  private moving = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;

  private constructor(
    private readonly path: string,
    private readonly config: Config,
  ) {
    super(config);
  }

  static async open(path: string, config: Config): Promise<SqliteOnFullDisk> {
    const adapter = new SqliteOnFullDisk(path, config);
    await adapter.connectWithoutRoom();
    return adapter;
  }

  /** Prisma's adapter calls only these, as long as no transaction is used. */
  override createClient(): Client {
    const standIn: Pick<Client, "execute" | "close"> = {
      execute: (statement) => this.moving.then(() => this.client.execute(statement)),
      close: () => {
        clearTimeout(this.timer);
        this.timer = undefined;
        this.client.close();
      },
    };
    return standIn as Client;
  }

  private async connectWithoutRoom(): Promise<void> {
    const { path, config } = this;
    this.client = super.createClient(config);
    await this.client.execute("PRAGMA locking_mode = EXCLUSIVE");
    const format = Number((await this.client.execute("PRAGMA user_version")).rows[0]?.[0]);
    const migrations = await migrationsAfter(format, "sqlite", path);
    if (migrations.length > 0) {
      this.client.close();
      if (format > 0) throw new InputError(`cannot upgrade ${path}: the disk is full`);
      this.isInMemory = true;
      this.client = super.createClient({ ...config, url: ":memory:" });
      await this.client.executeMultiple(`
        PRAGMA foreign_keys = OFF; ${migrations.join("\n")}
        PRAGMA user_version = ${migrations.length}; PRAGMA foreign_keys = ON;`);
    }
    this.lookForRoom();
  }

  private lookForRoom(): void {
    const look = async (): Promise<void> => {
      const hasRoom = !(await isDiskFull(dirname(this.path)));
      if (!this.timer) return;
      if (!hasRoom) return this.lookForRoom();
      this.moving = this.moveToFile().catch(() => this.lookForRoom());
    };
    this.timer = setTimeout(() => void look(), LOOK_FOR_ROOM_MS).unref();
  }

  private async moveToFile(): Promise<void> {
    const { path, config } = this;
    if (!this.isInMemory) {
      // The lock is given up only on the way out of the log's mode.
      await this.client.executeMultiple(
        "PRAGMA journal_mode = DELETE; PRAGMA locking_mode = NORMAL; PRAGMA user_version",
      );
    } else {
      const draft = `${path}.new`;
      await rm(draft, { force: true });
      await this.client.execute({ sql: "VACUUM INTO ?", args: [pathToFileURL(draft).href] });
      await syncFile(draft);
      await rename(draft, path);
      this.client.close();
      this.client = super.createClient(config);
      this.isInMemory = false;
    }
    await this.client.execute("PRAGMA journal_mode = WAL");
  }
}
