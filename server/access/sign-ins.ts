import { NotFound } from "../lib/errors";
import { SECOND, type Clock, type Micros } from "../lib/time";
import type { Database } from "../storage/records/database";
import { isPassword } from "./passwords";
import { roleSchema, type Actor, type Role } from "./roles";
import { digestOf, newSecret } from "./secrets";
import { Throttle } from "./throttle";

const HOUR = 3600 * SECOND;

/** A long shift and its handover. A viewer can change nothing, and may be a screen on a wall. */
const LIFETIMES: Record<Role, Micros> = { viewer: 30 * 24 * HOUR, operator: 16 * HOUR, admin: 16 * HOUR };

export interface SignIn {
  id: string;
  user: string;
  address: string;
  createdAt: Micros;
  expiresAt: Micros;
}

export interface Attempt {
  name: string;
  password: string;
  address: string;
}

export interface Admission {
  actor: Actor;
  /** For the browser to keep. */
  secret: string;
  lifetime: Micros;
}

/** Browsers that have given a user's password. */
export class SignIns {
  private readonly throttle: Throttle;

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {
    this.throttle = new Throttle(clock);
  }

  /** The user's role, if the password is right. Throws `TooManyTries` without looking at it. */
  async checkPassword({ name, password, address }: Attempt): Promise<Role | undefined> {
    const { forgive } = this.throttle.count(name, address);
    const { passwordHash } = (await this.database.user.findUnique({ where: { name } })) ?? {};
    if (!(await isPassword(password, passwordHash))) return undefined;
    forgive();
    // The check is slow, and the password may have been reset meanwhile.
    const user = await this.database.user.findFirst({ where: { name, passwordHash } });
    return user ? roleSchema.parse(user.role) : undefined;
  }

  /** For a user whose password has been checked. */
  async begin(name: string, role: Role, address: string): Promise<Admission> {
    const { signIn } = this.database;
    const [id, secret, now, lifetime] = [crypto.randomUUID(), newSecret(32), this.clock(), LIFETIMES[role]];
    await signIn.deleteMany({ where: { expiresAt: { lte: now } } });
    await signIn.create({
      data: { id, secretHash: digestOf(secret), userName: name, address, createdAt: now, expiresAt: now + lifetime },
    });
    return { actor: { name, role, via: "password", signIn: { id, expiresAt: now + lifetime } }, secret, lifetime };
  }

  async actorOf(secret: string): Promise<Actor | undefined> {
    const signIn = await this.database.signIn.findUnique({ where: { secretHash: digestOf(secret) } });
    if (!signIn || signIn.expiresAt <= this.clock()) return undefined;
    const user = await this.database.user.findUnique({ where: { name: signIn.userName } });
    if (!user) return undefined;
    const { id, expiresAt } = signIn;
    return {
      name: user.name,
      role: roleSchema.parse(user.role),
      via: "password",
      signIn: { id, expiresAt: Number(expiresAt) },
    };
  }

  /** Those in force, newest first. */
  async list(): Promise<SignIn[]> {
    const rows = await this.database.signIn.findMany({
      where: { expiresAt: { gt: this.clock() } },
      orderBy: { createdAt: "desc" },
    });
    return rows.map(({ id, userName, address, createdAt, expiresAt }) => ({
      id,
      user: userName,
      address,
      createdAt: Number(createdAt),
      expiresAt: Number(expiresAt),
    }));
  }

  /** Gives the name of its user. */
  async end(id: string): Promise<string> {
    const signIn = await this.database.signIn.findUnique({ where: { id } });
    if (!signIn) throw new NotFound(`no sign-in has the id ${id}`);
    await this.database.signIn.deleteMany({ where: { id } });
    return signIn.userName;
  }
}
