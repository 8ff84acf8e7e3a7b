import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { InputError } from "../lib/errors";

/** Typed twice and unseen at a terminal, or else the first line of stdin. Never a flag, which `ps` would show. */
export async function askPassword(): Promise<string> {
  const terminal = process.stdin.isTTY;
  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output: unseen, terminal, historySize: 0 });
  const lines = reader[Symbol.asyncIterator]();

  async function ask(prompt: string): Promise<string> {
    if (terminal) process.stderr.write(prompt);
    const line = await lines.next();
    if (terminal) process.stderr.write("\n");
    if (line.done) throw new InputError("no password was given: type it when asked, or pipe it in");
    return line.value;
  }

  try {
    const password = await ask("Password: ");
    if (terminal && password !== (await ask("Again: "))) throw new InputError("the two passwords differ");
    return password;
  } finally {
    reader.close();
  }
}
