import type { Command } from "commander";
import { dataSetting, type Flags } from "./setting";

export function addBackupCommands(program: Command): void {
  program
    .command("backup")
    .description("write the records and the embedded history to one file, also while the server runs")
    .argument("<file.zip>")
    .addOption(dataSetting())
    .action(async (file: string, flags: Flags) => (await import("./backup")).backUpTo(file, flags));

  program
    .command("restore")
    .description("put a backup into a data folder on which no server runs")
    .argument("<file.zip>")
    .addOption(dataSetting())
    .option("--replace", "if the folder holds data, move that into a subfolder")
    .action(async (file: string, flags: Flags) => (await import("./backup")).restoreFrom(file, flags));
}
