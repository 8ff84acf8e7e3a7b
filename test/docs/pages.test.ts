import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { createProgram } from "../../server/cli/program";
import { machineOf, RIG } from "../support/machines";
import { blocksOf, commandsOf, PAGES } from "../support/manual";

const read = (page) => readFileSync(page, "utf8");
const everyCommand = (command) => [command, ...command.commands.flatMap(everyCommand)];
const { scripts } = JSON.parse(read("package.json"));

/** As GitHub makes them from headings. */
const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );

/** Reads the arguments as the real command does, and then does nothing. */
function readOnly(args) {
  const program = createProgram();
  for (const command of everyCommand(program)) {
    command.configureOutput({ writeErr: () => {} });
    if (command.commands.length === 0) command.action(() => {});
  }
  program.parse(args, { from: "user" });
}

describe.each(PAGES)("%s", (page) => {
  test("links only to what is there", () => {
    const isDead = ([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
    };
    const links = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)];
    expect(links.filter(isDead).map(([link]) => link)).toEqual([]);
  });

  test("names only files and scripts that are there", () => {
    const paths =
      read(page).match(/(?<=[`\s])(app|bench|deploy|examples|prisma|scripts|server|simulators|test)\/[\w./-]*\w/g) ??
      [];
    expect(paths.filter((path) => !existsSync(path) && !path.endsWith(".env"))).toEqual([]);
    expect((read(page).match(/(?<=npm run )[\w:-]+/g) ?? []).filter((name) => !(name in scripts))).toEqual([]);
  });

  const calls = commandsOf(page).flatMap(
    (line) => /(?:^|^npx |^\w+=\S+ |--rm )whirlwatch ([^|>]*)/.exec(line)?.[1] ?? [],
  );
  test.each(calls)("whirlwatch %s", (call) => {
    expect(() => readOnly(call.match(/"[^"]*"|'[^']*'|\S+/g))).not.toThrow();
  });

  // A block with no id holds some keys, and is tried as part of a rig.
  test.each(blocksOf(page, "yaml"))("has a machine file that loads: %#", (text) => {
    const keys = parse(text);
    expect(machineOf("id" in keys ? text : stringify({ ...parse(RIG), ...keys })).id).toBe(keys.id ?? "rig");
  });
});

test("the README lists every page", () => {
  expect(PAGES.slice(1).filter((page) => !read("README.md").includes(`](${page})`))).toEqual([]);
});

test("the manual names every flag", () => {
  const named = new Set(PAGES.flatMap((page) => read(page).match(/--[a-z][a-z-]*/g)));
  const flags = everyCommand(createProgram()).flatMap(({ options }) => options.map(({ long }) => long));
  expect(flags.filter((flag) => !named.has(flag))).toEqual([]);
});
