import { Conflict, NotFound } from "../lib/errors";
import { takingTurns } from "../lib/in-turn";
import type { Clock, Micros } from "../lib/time";
import type { Database } from "../storage/records/database";
import { hashPassword } from "./passwords";
import { roleSchema, type Role } from "./roles";

export interface User {
  name: string;
  role: Role;
  createdAt: Micros;
}

/** Once there are users, one of them is always an admin. */
export class Users {
  private readonly inTurn = takingTurns();

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async list(): Promise<User[]> {
    return (await this.database.user.findMany({ orderBy: { name: "asc" } })).map(userOf);
  }

  async exist(): Promise<boolean> {
    return (await this.database.user.findFirst({ select: { name: true } })) !== null;
  }

  async find(name: string): Promise<User> {
    const row = await this.database.user.findUnique({ where: { name } });
    if (!row) throw new NotFound(`no user has the name ${name}`);
    return userOf(row);
  }

  add(name: string, role: Role, password: string): Promise<User> {
    const { user } = this.database;
    return this.inTurn(async () => {
      if (await user.findUnique({ where: { name } })) throw new Conflict(`there is already a user named ${name}`);
      if (role !== "admin" && !(await this.exist())) throw new Conflict("the first user must be an admin");
      const passwordHash = await hashPassword(password);
      return userOf(await user.create({ data: { name, role, passwordHash, createdAt: this.clock() } }));
    });
  }

  /** Signs the user out everywhere, since the old password may be known. */
  setPassword(name: string, password: string): Promise<void> {
    return this.inTurn(async () => {
      await this.find(name);
      await this.database.user.update({ where: { name }, data: { passwordHash: await hashPassword(password) } });
      await this.database.signIn.deleteMany({ where: { userName: name } });
    });
  }

  setRole(name: string, role: Role): Promise<void> {
    return this.inTurn(async () => {
      if ((await this.find(name)).role === role) return;
      await this.withdrawRights(name);
      await this.database.user.update({ where: { name }, data: { role } });
    });
  }

  remove(name: string): Promise<User> {
    return this.inTurn(async () => {
      await this.withdrawRights(name);
      return userOf(await this.database.user.delete({ where: { name } }));
    });
  }

  /** Tokens go too, or an admin who has left would still hold a key. */
  private async withdrawRights(name: string): Promise<void> {
    const { user, signIn, apiToken } = this.database;
    const isAdmin = (await this.find(name)).role === "admin";
    if (isAdmin && (await user.count({ where: { role: "admin" } })) === 1)
      throw new Conflict(`${name} is the only admin: make another first`);
    await signIn.deleteMany({ where: { userName: name } });
    await apiToken.deleteMany({ where: { createdBy: name } });
  }
}

function userOf({ name, role, createdAt }: { name: string; role: string; createdAt: bigint }): User {
  return { name, role: roleSchema.parse(role), createdAt: Number(createdAt) };
}
