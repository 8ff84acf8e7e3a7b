import { spawn } from "node:child_process";
import { once } from "node:events";
import { onTestFinished } from "vitest";

/** A process that is killed after the test, if it is still there. */
export function launch(program, args, env = {}) {
  const child = spawn(program, args, { env: { ...process.env, ...env } });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
  const exited = once(child, "close").then(([status]) => status);
  const stop = (signal = "SIGTERM") => (child.kill(signal), exited);
  onTestFinished(() => stop("SIGKILL"));
  return { pid: child.pid, output, exited, stop, signal: (name) => child.kill(name) };
}

export const launchWhirlwatch = (args, env) => launch(process.execPath, ["dist/whirlwatch.js", ...args], env);

/** Runs the built command to its end. */
export async function whirlwatch(...args) {
  const { output, exited } = launchWhirlwatch(args);
  return { status: await exited, ...output };
}
