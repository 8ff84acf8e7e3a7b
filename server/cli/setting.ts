import { Option } from "commander";

/** Flags as commander gives them. Each command checks its own. */
export type Flags = Record<string, unknown>;

/** A flag that is also a `WHIRLWATCH_*` variable. */
export function setting(flag: string, description: string): Option {
  const option = new Option(flag, description);
  return option.env(`WHIRLWATCH_${option.name().replaceAll("-", "_").toUpperCase()}`);
}

export const dataSetting = (): Option =>
  setting("--data <dir>", "where history and records are kept").default("whirlwatch-data");

export const databaseSetting = (): Option =>
  setting("--database <url>", "keep the records in this PostgreSQL, not in SQLite");

/** For a flag that may be repeated. */
export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
