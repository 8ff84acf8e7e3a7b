import { Command, Option } from "commander";
import { VERSION } from "../lib/paths";
import { addAccessCommands } from "./access-commands";
import { addBackupCommands } from "./backup-commands";
import { withBrokerAccess } from "./broker-flags";
import { keepNewSpaceSmall } from "./engine";
import { withServeFlags } from "./serve-flags";
import { collect, setting, type Flags } from "./setting";
import { withStore } from "./store-flags";

/** Each command is loaded when it runs, so that `analyze` does not wait for a database driver. */
export function createProgram(): Command {
  const program = new Command("whirlwatch")
    .description("Watches drill rigs and circular saws against critical speeds computed from their physics.")
    .version(VERSION)
    .exitOverride();

  program
    .command("demo")
    .description("run the server with a simulated fleet")
    .addOption(setting("--port <n>", "the dashboard's port (default: 3000 if it is free)"))
    .addOption(setting("--mqtt-port <n>", "the embedded broker's port (default: 1883 if it is free)"))
    .action(async (flags: Flags) => (await import("./demo")).demo(flags));

  withServeFlags(program.command("serve"))
    .description("run the server")
    .action(async (flags: Flags) => {
      keepNewSpaceSmall();
      await (await import("./serve")).serve(flags);
    });

  withServeFlags(program.command("doctor"))
    .description("check what serve would use with these flags, and say how to mend it")
    .option("--json", "print JSON")
    .action(async (flags: Flags, command: Command) => (await import("./doctor/command")).doctor(flags, command));

  program
    .command("analyze")
    .description("print a machine's frequencies, critical speeds and zones")
    .argument("<machine.yaml>")
    .option("--feed <quantity>", "drill: the feed force, such as '200 kN' (default: none)")
    .option("--rods <n>", "drill: the rods in the string (default: those that --depth takes, or the file's)")
    .option("--depth <quantity>", "drill: the bit's depth (default: the deepest point of the rod)")
    .option("--hole-depth <quantity>", "drill: plan a hole of this depth (default: the file's)")
    .option("--pulsation <quantity>", "drill: how much the feed pulses, as '10 %' or '20 kN' (default: the file's)")
    .option("--torque <quantity>", "drill: the torque, which acts as more feed (default: none)")
    .option("--speed <quantity>", "the running speed (default: maxSpeed)")
    .option("--rim-rise <quantity>", "saw: the rim's temperature above the air, such as '25 K' (default: the file's)")
    .option("--json", "print JSON")
    .option("--svg [file]", "write the stability map, to this file or else to stdout")
    .option("--plan-svg <file>", "drill: write the hole plan as a picture")
    .option("--units <system>", "metric or us, for the text and the pictures; JSON is always SI")
    .action(async (path: string, flags: Flags) => (await import("./analyze")).analyze(path, flags));

  publishing(program.command("simulate").description("simulate a machine, and publish that or write it to a file"))
    .argument("<machine.yaml>")
    .option("--scenario <name>", "what happens; a wrong name lists those of the machine's kind", "normal")
    .option("--seed <n>", "the same seed gives the same data", "1")
    .option("--rate <hz>", "samples in a second (default: the scenario's)")
    .addOption(
      new Option("--out <file.csv>", "write a recording, and publish nothing").conflicts(["broker", "pace", "as"]),
    )
    .action(async (path: string, flags: Flags) => (await import("./simulate")).simulate(path, flags));

  readingRecording(program.command("check").description("print the alarms that a recording would raise"))
    .option("--json", "print JSON")
    .option("--fail-on <priority>", "exit 1 if an alarm reaches this priority: medium or high")
    .option("--report <file.html>", "write one page with the alarms, the stability map and the trends")
    .action(async (path: string, flags: Flags) => (await import("./check")).check(path, flags));

  publishing(
    readingRecording(program.command("replay").description("publish a recording over MQTT, so that it ends now")),
  ).action(async (path: string, flags: Flags) => (await import("./replay")).replayRecording(path, flags));

  program
    .command("tap-test")
    .description("propose a saw's tapTest from a recording of its blade being tapped")
    .argument("<tap.wav>")
    .requiredOption("--machine <machine.yaml>", "the saw")
    .option("--json", "print JSON")
    .action(async (path: string, flags: Flags) => (await import("./tap-test")).tapTest(path, flags));

  withStore(readingRecording(program.command("import")))
    .description("put a recording into a machine's history, at its own times")
    .option("--as <id>", "store it under this id, not the machine file's")
    .action(async (path: string, flags: Flags) => (await import("./import")).importRecording(path, flags));

  program
    .command("schema")
    .description("print the JSON Schema of machine files, for an editor")
    .action(async () => (await import("./schema")).printSchema());

  addAccessCommands(program);
  addBackupCommands(program);
  return program;
}

function readingRecording(command: Command): Command {
  return command
    .argument("<recording>", "CSV or its kin, xlsx, LAS, JSON Lines, WITSML or WAV; gzipped or not")
    .requiredOption("--machine <machine.yaml>", "the machine that it was recorded on")
    .option(
      "--column <channel=column[:unit]>",
      "read a channel, or the time, from this column; may be repeated",
      collect,
    )
    .option("--rate <hz>", "rows in a second, for a file with no clock")
    .option("--time-zone <zone>", "the zone of times that name none (default: UTC)")
    .option("--date-order <order>", "dmy, mdy or ymd")
    .option("--decimal <mark>", "point or comma, where the file does not show which")
    .option("--null <value>", "what else the file writes for no value, as in --null=-9999")
    .option("--sheet <name>", "the sheet or the log to read, by name or number")
    .option("--start <time>", "for a file with no dates: when its clock showed zero, as in 2026-03-14T06:00")
    .option("--speed <quantity>", "a steady speed, for a recording that has none")
    .option("--feed <quantity>", "a steady feed, for a recording that has none");
}

function publishing(command: Command): Command {
  return withBrokerAccess(command)
    .option("--broker <url>", "the broker to publish to", "mqtt://127.0.0.1:1883")
    .option("--pace <n>", "seconds of data in each second", "1")
    .option("--as <id>", "publish under this id, not the machine file's");
}
