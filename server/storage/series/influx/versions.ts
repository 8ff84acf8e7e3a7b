import { unescape } from "node:querystring";
import { z } from "zod";
import { FailedRequest, type Ask, type InfluxRequest } from "./http";
import { identifier, rowsOf } from "./influxql";

export interface InfluxSettings {
  /** With the user and password in it, if a 1.x server asks for them. */
  url: string;
  /** The bucket, in 2.x. */
  database: string;
  version?: keyof typeof VERSIONS;
  token?: string;
  org?: string;
  /** For a database that has to be created. One that exists is never changed. */
  retentionHours?: number;
}

/** All that differs between the versions' APIs. */
interface Version {
  tokenScheme: string;
  writeTarget: (settings: InfluxSettings) => Pick<InfluxRequest, "path" | "query">;
  /** A write creates a missing database, which would then keep everything for ever. */
  createsOnWrite: boolean;
  create: (ask: Ask, settings: InfluxSettings) => Promise<void>;
}

const orgsSchema = z.object({ orgs: z.tuple([z.object({ id: z.string() })], z.unknown()) });

const VERSIONS = {
  "1": {
    tokenScheme: "Token",
    writeTarget: ({ database }) => ({ path: "/write", query: { db: database, precision: "u" } }),
    createsOnWrite: false,
    async create(ask, { database, retentionHours }) {
      const q = `CREATE DATABASE ${identifier(database)}${retentionHours ? ` WITH DURATION ${retentionHours}h` : ""}`;
      rowsOf(await ask({ method: "POST", path: "/query", query: { q } }));
    },
  },
  "2": {
    tokenScheme: "Token",
    writeTarget: ({ database, org = "" }) => ({
      path: "/api/v2/write",
      query: { org, bucket: database, precision: "us" },
    }),
    createsOnWrite: false,
    async create(ask, { database, org = "", retentionHours }) {
      const { data } = orgsSchema.safeParse(await ask({ method: "GET", path: "/api/v2/orgs", query: { org } }));
      if (!data) throw new Error(`the token sees no organisation named ${org}`);
      const retentionRules = retentionHours ? [{ type: "expire", everySeconds: retentionHours * 3600 }] : [];
      const body = { orgID: data.orgs[0].id, name: database, retentionRules };
      await ask({ method: "POST", path: "/api/v2/buckets", body });
    },
  },
  "3": {
    tokenScheme: "Bearer",
    writeTarget: ({ database }) => ({ path: "/api/v3/write_lp", query: { db: database, precision: "microsecond" } }),
    createsOnWrite: true,
    async create(ask, { database, retentionHours }) {
      const body = { db: database, retention_period: retentionHours && `${retentionHours}h` };
      await ask({ method: "POST", path: "/api/v3/configure/database", body }).catch((error: unknown) => {
        const existsAlready = error instanceof FailedRequest && error.status === 409;
        if (!existsAlready) throw error;
      });
    },
  },
} satisfies Record<string, Version>;

/** Only 2.x has organisations, and only 1.x goes without a token. */
export function versionOf({ version, org, token }: InfluxSettings): Version {
  if (version) return VERSIONS[version];
  if (org !== undefined) return VERSIONS[2];
  return VERSIONS[token === undefined ? 1 : 3];
}

export function authorizationOf(settings: InfluxSettings): string | undefined {
  if (settings.token !== undefined) return `${versionOf(settings).tokenScheme} ${settings.token}`;
  const credentials = credentialsIn(settings.url);
  return credentials && `Basic ${Buffer.from(`${credentials.username}:${credentials.password}`).toString("base64")}`;
}

function credentialsIn(url: string): { username: string; password: string } | undefined {
  const { username, password } = new URL(url);
  // Unlike `decodeURIComponent`, this takes a password with a lone % in it.
  return username ? { username: unescape(username), password: unescape(password) } : undefined;
}
