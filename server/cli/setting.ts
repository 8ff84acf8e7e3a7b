import { Option } from "commander";

/** A flag that is also a `WHIRLWATCH_*` variable. */
export function setting(flag: string, description: string): Option {
  const option = new Option(flag, description);
  return option.env(`WHIRLWATCH_${option.name().replaceAll("-", "_").toUpperCase()}`);
}
