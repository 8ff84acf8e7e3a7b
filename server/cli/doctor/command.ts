import type { Command } from "commander";
import { readFlags } from "../../lib/flags";
import { systemClock } from "../../lib/time";
import { settingsSchema } from "../../runtime/settings";
import { counted } from "../../shared/display";
import type { Flags } from "../setting";
import { printJson } from "../text";
import { examine, type Result } from "./doctor";

const INDENT = " ".repeat(19);

export async function doctor(flags: Flags, { options }: Command): Promise<void> {
  const settings = readFlags(settingsSchema, flags);
  const variables = {
    set: Object.keys(process.env).filter((name) => name.startsWith("WHIRLWATCH_")),
    known: options.flatMap(({ envVar }) => envVar ?? []),
  };
  const results: Result[] = [];
  for await (const result of examine({ settings, variables, clock: systemClock })) {
    results.push(result);
    if (!flags.json) console.log(describe(result));
  }

  const count = (sought: string): number => results.filter(({ verdict }) => verdict === sought).length;
  if (flags.json) printJson(results);
  else console.log(`\n${counted(count("fault"), "fault")}, ${counted(count("warning"), "warning")}.`);
  if (count("fault") > 0) process.exitCode = 1;
}

function describe(result: Result): string {
  const remedy = result.verdict !== "ok" && result.remedy ? `\n${result.remedy}` : "";
  const verdict = result.verdict === "fault" ? "FAULT" : result.verdict;
  return verdict.padEnd(9) + result.check.padEnd(10) + (result.text + remedy).replaceAll("\n", `\n${INDENT}`);
}
