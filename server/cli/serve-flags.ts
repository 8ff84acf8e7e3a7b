import type { Command } from "commander";
import { withSiteFlags } from "./access-commands";
import { withBrokerAccess } from "./broker-flags";
import { databaseSetting, setting } from "./setting";
import { withStore } from "./store-flags";

/** The flags of `serve`, which `doctor` takes too. */
export function withServeFlags(command: Command): Command {
  return withSiteFlags(withBrokerAccess(withStore(command)))
    .addOption(databaseSetting())
    .addOption(setting("--machines <dir>", "load this folder's machine files, and follow edits"))
    .addOption(
      setting("--host <host>", "the address to listen on; beyond loopback it needs an admin").default("127.0.0.1"),
    )
    .addOption(setting("--port <n>", "the port of the dashboard and the API").default("3000"))
    .addOption(setting("--mqtt-port <n>", "the embedded broker's port").default("1883"))
    .addOption(setting("--broker <url>", "use this MQTT broker, and start no embedded one"))
    .addOption(setting("--broker-client-id <id>", "the id to connect with (default: one that the data folder keeps)"))
    .addOption(setting("--journal-limit <size>", "how much may wait on disk for the store (default: 4GiB)"))
    .addOption(setting("--raw-retention <time>", "how long DuckDB keeps samples, such as 90d (default: for ever)"))
    .addOption(setting("--rollup-retention <time>", "and their summaries by the minute (default: for ever)"))
    .addOption(setting("--log-level <level>", "info, warn or error (default: info)"));
}
