import { expect, test } from "vitest";
import { parseMachine } from "../../server/core/machines/parse";
import { parseMachineText } from "../../server/inputs/machine-files/file";

const START = "id: a\nkind: generic\n";
const repeated = (count, partOf, between = "\n") =>
  Array.from({ length: count }, (_, index) => partOf(index)).join(between);
const sum = (count, term) => repeated(count, () => term, " + ");

test.each(
  Object.entries({
    "25,000 unknown keys": [repeated(25_000, (index) => `k${index}: 1`), /10,000 lines\nf:3: k0: unknown key/],
    "3,000 unknown keys": [
      repeated(3000, (index) => `k${index}: 1`),
      /^f:3: k0: unknown key[^]*more faults than these$/,
    ],
    "14,000 anchors": [`x:\n${repeated(14_000, (index) => `- &a${index} 1`)}`, /10,000 lines\nf:3: x: unknown key/],
    "2,000 aliases": [`x:\n${repeated(2000, (index) => `- [&a${index} 1, *a${index}]`)}`, /1,000 aliases/],
    "aliases of a long list": [
      `x: &a [${repeated(500, () => 1, ",")}]\ny: [${repeated(50, () => "*a", ",")}]`,
      /12,000 values/,
    ],
    "a list that holds itself": ["sources: &a [*a]", /12,000 values/],
    "a list on one line": [`bearings: [${repeated(80_000, () => "{}", ",")}]`, /50,000 words/],
    "deep brackets": [`x: ${"[".repeat(20_000)}`, /^f:3: the file nests more than 32 deep$/],
    "deep dashes": [`x:\n${"- ".repeat(20_000)}1`, /^f:4: the file nests more than 32 deep$/],
    "a key that comes twice": ["name: a\nname: b", /^f:4: Map keys must be unique$/],
    "a long key": [`? ${"k".repeat(250_000)}\n: 1`, /k…: unknown key/],
    "a long quantity": [`maxSpeed: "${"1".repeat(250_000)}x\\ny"`, /too long for a number and a unit/],
    "many long formulas": [
      `constants:\n${repeated(250, (index) => `  c${index}: ${sum(100, "1 mm")}`)}`,
      /16,000 words/,
    ],
    "a chain of 3,000 constants": [
      `constants:\n${repeated(3000, (index) => `  c${index}: c${index + 1}`)}`,
      /at most 256/,
    ],
    "3,000 unknown channels": [
      `sources:\n- topic: a\n  channels:\n${repeated(3000, (index) => `    c${index}: x`)}`,
      /c0: is not a channel[^]*more faults than these$/,
    ],
  }),
)("a file with %s is refused in a few lines", (_name, [text, refusal]) => {
  let message = "";
  try {
    parseMachineText(START + text, "f");
  } catch (error) {
    ({ message } = error);
  }
  expect(message).toMatch(refusal);
  expect(message.split("\n").length).toBeLessThan(22);
  expect(message.length).toBeLessThan(25_000);
});

test("a file with as many channels, constants, checks and sources as a machine may have is read", () => {
  const text = `${START}constants:
${repeated(256, (index) => `  k${index}: ${index} bar # From the data sheet.`)}
channels:
${repeated(120, (index) => `  p${index}: { unit: bar, label: Pressure in line ${index} }`)}
${repeated(120, (index) => `  q${index}: { unit: bar, formula: "max(p${index} - k${index}, 0 bar) * 1.5" }`)}
checks:
${repeated(64, (index) => `  c${index}: { channel: q${index}, above: { medium: 2 * k1, high: 3 * k1 }, advice: Open the relief valve. }`)}
sources:
${repeated(256, (index) => `  - topic: plant/${index}\n    channels:\n${repeated(3, (at) => `      p${at}: { from: tag${at}, scale: 0.1, unit: psi }`)}`)}
`;
  expect(parseMachineText(text, "f").machine.sources).toHaveLength(256);
});

test("a stored file is read, though it would be too long as a new one", () => {
  const text = START + "# A remark.\n".repeat(12_000);
  expect(() => parseMachineText(text, "f")).toThrow("10,000 lines");
  expect(parseMachine(text, "f").id).toBe("a");
});
