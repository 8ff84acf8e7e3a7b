// Runs a file's tests with their records on PostgreSQL, in a database for each test.
import { afterAll, beforeEach } from "vitest";
import { needs } from "./needs";
import { startPostgresql } from "./postgresql";

needs("postgres", "initdb");

let server;
beforeEach(async () => {
  server ??= await startPostgresql();
  process.env.WHIRLWATCH_DATABASE = await server.newDatabase();
});
afterAll(async () => {
  delete process.env.WHIRLWATCH_DATABASE;
  await server?.remove();
});
