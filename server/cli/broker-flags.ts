import type { Command } from "commander";
import { setting } from "./setting";

/** How to get into the broker that `--broker` names. */
export function withBrokerAccess(command: Command): Command {
  return command
    .addOption(setting("--broker-user <name>", "the user to connect as"))
    .addOption(setting("--broker-password <text>", "its password; the variable keeps it out of the process list"))
    .addOption(setting("--broker-ca <file>", "trust this CA, for mqtts:// and wss://"))
    .addOption(setting("--broker-cert <file>", "a client certificate"))
    .addOption(setting("--broker-key <file>", "its private key"))
    .addOption(setting("--broker-version <version>", "speak only MQTT 3.1.1, or only 5"));
}
