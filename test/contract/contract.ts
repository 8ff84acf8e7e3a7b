// What programs may rely on, as lines of text. An addition only adds lines, and a break takes one away.
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pino } from "pino";
import { createProgram } from "../../server/cli/program";
import { startServer } from "../../server/cli/server";
import { machineJsonSchema } from "../../server/core/machines/json-schema";
import { systemClock } from "../../server/lib/time";
import { settingsSchema } from "../../server/runtime/settings";
import { openApiFacts, schemaFacts } from "./schema-facts";
import { typeFactsOf } from "./type-facts";

const LIVE = "server/shared/api/events.ts";
const MESSAGES = "server/shared/messages/catalogue.ts";
const PHYSICS = "server/library/physics.ts";

/** What a running server says of itself. */
export async function describeServer() {
  const [openApi, metrics] = await served("/api/openapi.json", "/metrics");
  return { openApi: JSON.parse(openApi), metrics };
}

/** Each snapshot, and how today's product differs from it. */
export function compareContract({ openApi, metrics }) {
  const exportsOf = typeFactsOf([LIVE, MESSAGES, PHYSICS]);
  const surfaces = {
    http: openApiFacts(openApi),
    events: exportsOf(LIVE, /Events$/),
    commands: commandFacts(createProgram()),
    metrics: [...metrics.matchAll(/^# TYPE (whirlwatch_.*)$/gm)].map(([, metric]) => metric),
    "machine-files": schemaFacts(machineJsonSchema(), "machine", "takes"),
    messages: messageFacts(exportsOf(MESSAGES, /^ENGLISH$/)),
    physics: exportsOf(PHYSICS),
  };
  return Object.entries(surfaces).map(([name, facts]) => {
    const path = `test/contract/snapshots/${name}.txt`;
    const kept = existsSync(path) ? readFileSync(path, "utf8").split(/\r?\n/).filter(Boolean) : [];
    return { path, ...difference(kept, facts) };
  });
}

export function difference(kept, facts) {
  const lines = [...new Set(facts)].sort();
  const without = (all, some) => all.filter((line) => !some.includes(line));
  return { lines, broken: without(kept, lines), added: without(lines, kept) };
}

/** Each code, and the values that it is worded from. Stored alarms and other programs rely on both. */
function messageFacts(facts) {
  return facts.flatMap((fact) => {
    const [, code, value] = /^ENGLISH\.([\w.-]+)(?::|\(1\)(\..*))/.exec(fact) ?? [];
    if (code === undefined || /\.(code|values(\.\*)?): /.test(value ?? "")) return [];
    return value === undefined ? code : `${code} takes ${value.slice(1)}`;
  });
}

export function commandFacts(command, before = "") {
  const usage = `${before}${command.name()}`;
  const needed = [
    ...command.registeredArguments.filter(({ required }) => required).map((_, index) => `argument ${index + 1}`),
    ...command.options.filter(({ mandatory }) => mandatory).map(({ long }) => long),
  ];
  return [
    `${usage} needs ${needed.join(", ") || "nothing"}`,
    ...command.registeredArguments.map((_, index) => `${usage} takes argument ${index + 1}`),
    ...command.options.flatMap(({ long, required, optional, envVar, defaultValue }) => [
      `${usage} ${long} takes ${required ? "a value" : optional ? "a value or none" : "no value"}`,
      ...(envVar ? [`${usage} ${long} is also ${envVar}`] : []),
      ...(defaultValue === undefined ? [] : [`${usage} ${long} defaults to ${defaultValue}`]),
    ]),
    ...command.commands.flatMap((inner) => commandFacts(inner, `${usage} `)),
  ];
}

async function served(...paths) {
  const data = mkdtempSync(join(tmpdir(), "whirlwatch-contract-"));
  const settings = settingsSchema.parse({ data, host: "127.0.0.1", port: "0", mqttPort: "0" });
  const server = await startServer({ ...settings, clock: systemClock, log: pino({ level: "silent" }) });
  try {
    return await Promise.all(paths.map(async (path) => (await fetch(server.url + path)).text()));
  } finally {
    await server.stop();
    rmSync(data, { recursive: true });
  }
}
