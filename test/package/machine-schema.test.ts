import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { machineOf, RIG } from "../support/machines";

const SCHEMA = "dist/machine.schema.json";
const validate = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(readFileSync(SCHEMA, "utf8")));
const faultsIn = (text) => (validate(parse(text)) ? [] : validate.errors);
const machinesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".yaml"))
    .map((name) => join(folder, name));

test.each(machinesIn("examples"))("%s points editors at the schema, and fits it", (path) => {
  const text = readFileSync(path, "utf8");
  expect(resolve(dirname(path), /^# yaml-language-server: \$schema=(.+)/.exec(text)[1])).toBe(resolve(SCHEMA));
  expect(faultsIn(text)).toEqual([]);
});

test("it takes what the server takes, short forms included", () => {
  const short = `${RIG.replace("id: rig", "id: 7")}group: 3
constants: { legs: 4 }
sources: [{ topic: pit/7, channels: { speed: { gearRatio: 24 }, rods: 101, bitSpeed: } }]`;
  expect(machineOf(short).id).toBe("7");
  const files = ["test/decoders/fixtures", "test/physics/reference"].flatMap(machinesIn);
  expect([short, ...files.map((path) => readFileSync(path, "utf8"))].flatMap(faultsIn)).toEqual([]);
});

test.each([
  ["rods: 2", "rodz: 2"],
  ["400 kN", "400"],
  ["kind: drill", "kind: saw"],
  ["rods: 2", "head: welded"],
  ["maxFeed: 400 kN", ""],
])("an editor marks %j made into %j", (right, wrong) => expect(faultsIn(RIG.replace(right, wrong))).not.toEqual([]));
