import fc from "fast-check";
import { expect, test } from "vitest";
import { FORMATS } from "../../server/core/decoders/decoders";
import { getterOf, leavesOf } from "../../server/core/decoders/json-path";
import { PRESET_NAMES } from "../../server/core/machines/sources/presets";
import { guessFeed } from "../../server/inputs/mapping/guess";
import { toIso } from "../../server/lib/time";
import { ingest } from "../support/ingest";
import { machineOf } from "../support/machines";
import { FIXTURES } from "./fixtures";

const sourceOf = ({ machine }) => machineOf(machine).sources[0];
/** Twelve figures: a unit's conversion may round the last of sixteen. */
const rounded = (values) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, Number(value.toPrecision(12))]));

test.each(FIXTURES)("$format: $name", ({ machine, messages, expected }) => {
  const rig = ingest(machine);
  for (const { topic, payload } of messages) rig.send(topic, payload);
  const samples = rig.stored.map(({ time, values }) => ({ time: toIso(time), ...rounded(values) }));
  expect({ samples, rejected: rig.rejected() }).toEqual(expected);
});

test("every format and every preset has a fixture", () => {
  const sources = FIXTURES.map(sourceOf);
  expect(new Set(sources.map(({ format }) => format))).toEqual(new Set(FORMATS));
  expect(new Set(sources.flatMap(({ preset }) => preset ?? []))).toEqual(new Set(PRESET_NAMES));
});

test.each(FIXTURES.filter(({ name }) => name !== "own-layout"))(
  "$format: $name is recognised by its payload",
  (fixture) => {
    const { preset, format } = sourceOf(fixture);
    const [{ topic, payload }] = fixture.messages;
    expect(guessFeed(topic, payload)).toMatchObject(preset ? { preset } : { format });
  },
);

test("every field that is offered for mapping can be read by its name", () => {
  const key = fc.string({
    unit: fc.constantFrom("a", "b", ".", "[", "]", "0", " ", "$", "\\"),
    minLength: 1,
    maxLength: 3,
  });
  const { object } = fc.letrec((tie) => ({
    object: fc.dictionary(key, tie("value"), { maxKeys: 3 }),
    value: fc.oneof({ maxDepth: 3 }, fc.noBias(fc.nat()), tie("object"), fc.array(tie("value"), { maxLength: 2 })),
  }));
  const property = fc.property(object, (json) => {
    for (const { name, value } of leavesOf(json)) expect(getterOf(name)(json), name).toBe(value);
  });
  fc.assert(property, { numRuns: 1000 });
});
