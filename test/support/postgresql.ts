import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { vi } from "vitest";
import { findProgram } from "./needs";
import { freePort } from "./services";

const NOBODY = { uid: 65534, gid: 65534 };

/** Runs one statement, on a connection of its own. */
export async function ask(url, sql) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(sql).finally(() => client.end())).rows;
}

/** A running server that a file's tests can share. `stop` is as sudden as a crash, and `remove` is for the end. */
export async function startPostgresql() {
  const [port, folder] = [await freePort(), mkdtempSync(join(tmpdir(), "whirlwatch-test-"))];
  const urlOf = (database) => `postgresql://whirlwatch@127.0.0.1:${port}/${database}`;
  // It refuses to run as root.
  const options = { cwd: folder, stdio: "ignore", ...(process.getuid() === 0 && NOBODY) };
  chmodSync(folder, 0o777);
  const flags = ["-D", "data", "-U", "whirlwatch", "--auth=trust", "--no-sync", "--no-locale", "-E", "UTF8"];
  execFileSync(findProgram("initdb"), flags, options);

  let [running, databases] = [undefined, 0];
  const server = {
    async start() {
      const child = spawn(findProgram("postgres"), ["-D", "data", "-p", port, "-h", "127.0.0.1", "-k", ""], options);
      running = { child, exited: once(child, "exit") };
      await vi.waitFor(() => ask(urlOf("postgres"), "SELECT"), { timeout: 60_000, interval: 100 });
      return server;
    },
    // SIGKILL would leave its sessions and its shared memory behind.
    stop: () => (running.child.kill("SIGQUIT"), running.exited),
    remove: () => server.stop().then(() => rmSync(folder, { recursive: true, force: true })),
    /** Gives its URL. */
    async newDatabase(encoding = "UTF8") {
      const name = `plant${++databases}`;
      await ask(urlOf("postgres"), `CREATE DATABASE ${name} TEMPLATE template0 ENCODING ${encoding}`);
      return urlOf(name);
    },
  };
  return server.start();
}
