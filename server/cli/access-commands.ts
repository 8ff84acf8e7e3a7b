import type { Command } from "commander";
import { collect, databaseSetting, dataSetting, setting, type Flags } from "./setting";

/** The flags of `serve` that say how it is reached. */
export function withSiteFlags(serve: Command): Command {
  return serve
    .addOption(
      setting("--public-url <url>", "the address that people open, if it is a proxy's or has a name of its own"),
    )
    .addOption(setting("--tls-cert <file>", "serve HTTPS with this certificate and its chain, in PEM"))
    .addOption(setting("--tls-key <file>", "the certificate's key, in PEM"))
    .addOption(
      setting("--mqtt-tls <true|false>", "whether the embedded broker uses the certificate too (default: true)"),
    );
}

export function addAccessCommands(program: Command): void {
  const within = (parent: Command, usage: string, description: string): Command =>
    parent.command(usage).description(description).addOption(dataSetting()).addOption(databaseSetting());

  const user = program.command("user").description("manage who may sign in, also while the server runs");
  within(user, "add <name>", "add a user; the password is asked for, or read from stdin")
    .option("--role <role>", "viewer, operator or admin (default: admin for the first user, and then viewer)")
    .action(async (name: string, flags: Flags) => (await import("./user")).addUser(name, flags));
  within(user, "password <name>", "reset a password, and sign its user out everywhere").action(
    async (name: string, flags: Flags) => (await import("./user")).resetPassword(name, flags),
  );
  within(user, "role <name> <role>", "change a user's role").action(async (name: string, role: string, flags: Flags) =>
    (await import("./user")).changeRole(name, role, flags),
  );
  within(user, "remove <name>", "remove a user").action(async (name: string, flags: Flags) =>
    (await import("./user")).removeUser(name, flags),
  );
  within(user, "list", "list the users").action(async (flags: Flags) => (await import("./user")).listUsers(flags));

  const device = program.command("device").description("manage who may use the embedded broker, also while it runs");
  within(device, "add <name>", "add a device, and print its password")
    .option("--machine <id>", "let it publish to whirlwatch/<id> and below; may be repeated", collect)
    .option("--topic <filter>", "let it publish to these topics too; may be repeated", collect)
    .action(async (name: string, flags: Flags) => (await import("./device")).addDevice(name, flags));
  within(device, "remove <name>", "remove a device, and cut it off").action(async (name: string, flags: Flags) =>
    (await import("./device")).removeDevice(name, flags),
  );
  within(device, "list", "list the devices").action(async (flags: Flags) =>
    (await import("./device")).listDevices(flags),
  );
}
