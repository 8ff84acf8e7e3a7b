import { Conflict, NotFound } from "../lib/errors";
import { takingTurns } from "../lib/in-turn";
import type { Clock, Micros } from "../lib/time";
import type { Database } from "../storage/records/database";
import { roleSchema, type Actor, type Role } from "./roles";
import { digestOf, newSecret } from "./secrets";

export interface Token {
  name: string;
  role: Role;
  createdBy: string;
  createdAt: Micros;
  expiresAt: Micros | null;
}

/** What a script or a scraper shows in place of a password. */
export class Tokens {
  private readonly inTurn = takingTurns();

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async list(): Promise<Token[]> {
    const rows = await this.database.apiToken.findMany({ orderBy: { name: "asc" } });
    return rows.map(({ name, role, createdBy, createdAt, expiresAt }) => ({
      name,
      role: roleSchema.parse(role),
      createdBy,
      createdAt: Number(createdAt),
      expiresAt: expiresAt === null ? null : Number(expiresAt),
    }));
  }

  /** Gives the secret, which cannot be had again. */
  add(token: Omit<Token, "createdAt">): Promise<string> {
    const { apiToken } = this.database;
    const { name } = token;
    return this.inTurn(async () => {
      if (await apiToken.findUnique({ where: { name } })) throw new Conflict(`there is already a token named ${name}`);
      // The prefix lets a scanner find one that was committed by mistake.
      const secret = `wwt_${newSecret(32)}`;
      await apiToken.create({ data: { ...token, secretHash: digestOf(secret), createdAt: this.clock() } });
      return secret;
    });
  }

  async actorOf(secret: string): Promise<Actor | undefined> {
    const token = await this.database.apiToken.findUnique({ where: { secretHash: digestOf(secret) } });
    if (!token || (token.expiresAt ?? Infinity) <= this.clock()) return undefined;
    return { name: `token:${token.name}`, role: roleSchema.parse(token.role), via: "token" };
  }

  async revoke(name: string): Promise<void> {
    const { count } = await this.database.apiToken.deleteMany({ where: { name } });
    if (count === 0) throw new NotFound(`no token has the name ${name}`);
  }
}
