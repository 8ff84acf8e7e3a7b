import type { Command } from "commander";
import { dataSetting, setting } from "./setting";

/** Where the history is kept. */
export function withStore(command: Command): Command {
  return command
    .addOption(dataSetting())
    .addOption(setting("--influx <url>", "keep the series in this InfluxDB, not in DuckDB"))
    .addOption(setting("--influx-database <name>", "the database or bucket in InfluxDB (default: whirlwatch)"))
    .addOption(
      setting("--influx-token <token>", "for InfluxDB 2.x and 3; the variable keeps it out of the process list"),
    )
    .addOption(setting("--influx-org <name>", "the organisation, in InfluxDB 2.x"))
    .addOption(setting("--influx-version <n>", "1, 2 or 3 (default: 2 with an organisation, 3 with only a token)"))
    .addOption(setting("--influx-retention <time>", "such as 90d, for a database that is created (default: for ever)"));
}
