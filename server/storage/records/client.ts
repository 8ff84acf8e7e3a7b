import type { PrismaClient } from "./generated/client";

/** On SQLite, use no transaction on it, nor a nested write, which opens one: the libsql adapter leaks a connection for each. */
export type Database = PrismaClient;
