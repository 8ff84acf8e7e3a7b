import { readFileSync } from "node:fs";
import { Command } from "commander";
import { beforeAll, describe, expect, test } from "vitest";
import { z } from "zod";
import { API_TYPES, apiTypesOf } from "./api-types";
import { commandFacts, compareContract, describeServer, difference } from "./contract";
import { schemaFacts } from "./schema-facts";

let described;
beforeAll(async () => {
  described = await describeServer();
});

test("the dashboard's request types are those of the OpenAPI document", async () => {
  const kept = readFileSync(API_TYPES, "utf8").replaceAll("\r\n", "\n");
  expect(kept, "Make them again with `npm run contract`").toBe(await apiTypesOf(described.openApi));
});

test("routes, events, commands, metrics, machine files, message codes and exports are as their snapshots say", () => {
  const snapshots = compareContract(described);
  const broken = snapshots.flatMap((snapshot) => snapshot.broken);
  expect(broken, "THIS BREAKS PROGRAMS THAT USE WHIRLWATCH. These lines are no longer true").toEqual([]);
  const added = snapshots.flatMap((snapshot) => snapshot.added);
  expect(added, "These are new, and break nothing. Accept them with `npm run contract`").toEqual([]);
});

describe("a break is told from an addition", () => {
  const before = z.object({ id: z.string(), state: z.enum(["ok", "danger"]) });
  const factsOf = (schema, side) => schemaFacts(z.toJSONSchema(schema, { target: "openapi-3.0" }), "it", side);

  test.each([
    ["a new field in an answer", "gives", { rpm: z.number() }, false],
    ["a new optional field in a request", "takes", { rpm: z.number().optional() }, false],
    ["a new choice", "takes", { state: z.enum(["ok", "stopped", "danger"]) }, false],
    ["a new required field in a request", "takes", { rpm: z.number() }, true],
    ["a tighter bound", "takes", { id: z.string().max(8) }, true],
    ["a choice that is gone", "takes", { state: z.enum(["ok"]) }, true],
    ["another type", "gives", { id: z.number() }, true],
    ["an answer that may now be null", "gives", { id: z.string().nullable() }, true],
    ["an answer that may now be missing", "gives", { id: z.string().optional() }, true],
  ])("%s", (_, side, change, breaks) => {
    const { broken, added } = difference(factsOf(before, side), factsOf(before.extend(change), side));
    expect({ breaks: broken.length > 0, differs: broken.length + added.length > 0 }).toEqual({ breaks, differs: true });
  });

  test("a new flag breaks a command only if it is required", () => {
    const brokenBy = (add) =>
      difference(commandFacts(new Command("a")), commandFacts(new Command("a")[add]("--b <c>"))).broken;
    expect([brokenBy("option"), brokenBy("requiredOption")]).toEqual([[], ["a needs nothing"]]);
  });
});
