import fc from "fast-check";
import { expect, test } from "vitest";
import { changedLines } from "../../app/setup/changed-lines";
import { draftOf, keysBeyond, keysOf, textOf, valueAt } from "../../app/setup/draft";
import { PRESETS, startFrom } from "../../app/setup/presets";
import { publishLine } from "../../app/setup/publish-line";
import { machineOf } from "../support/machines";

const FILE = `# North bench
id: rig
kind: drill
maxSpeed: 150 rpm # from the plate
maxFeed: 400 kN

string:
  rod: &rod { length: 8 m, outerDiameter: 215 mm, innerDiameter: 112 mm }
  # Counted on site
  rods: 2 # at the start
  bottom: [ *rod ]
sources:
  - topic: plant/rig # the gateway
    channels: { speed: RotarySpeed }
`;

const edited = (edits, base = FILE) => textOf({ base, edits });

test("an edit changes its own line and no other", () => {
  expect(textOf(draftOf("id:   rig  \r\n"))).toBe("id:   rig  \r\n");
  expect(edited({ maxSpeed: "120 rpm", "string.rod.length": "25 ft" })).toBe(
    FILE.replace("150 rpm", "120 rpm").replace("8 m", "25 ft"),
  );
  expect(edited({ "alarms.raiseAfter": "4 s", "blade.tapTest.2": undefined })).toBe(
    `${FILE}alarms:\n  raiseAfter: 4 s\n`,
  );
  expect(keysBeyond(keysOf(FILE), ["id", "kind", "maxSpeed", "maxFeed", "string.rod.length", "string.rods"])).toEqual([
    "string.rod.outerDiameter",
    "string.rod.innerDiameter",
    "string.bottom",
    "sources",
  ]);
});

test("a rod that is borrowed from another section changes alone", () => {
  const text = edited({ "string.rod.length": "3 m" }, "string:\n  bottom: [&collar { length: 1 m }]\n  rod: *collar\n");
  expect(keysOf(text).string).toEqual({ bottom: [{ length: "1 m" }], rod: { length: "3 m" } });
});

test("a rule stays in its short form until it has more than a mode", () => {
  const base = "rules:\n  parametric: off # too few blows\n  hammer: { mode: notice, raiseAfter: 9 s }\n";
  const rulesAfter = (edits) => keysOf(edited(edits, base)).rules;
  expect(valueAt(keysOf(base), "rules.parametric.mode")).toBe("off");
  expect(keysBeyond(keysOf(base), ["rules.parametric.mode", "rules.hammer.mode"])).toEqual(["rules.hammer.raiseAfter"]);
  expect(edited({ "rules.parametric.while": undefined, "rules.buckling.mode": undefined }, base)).toBe(base);
  expect(edited({ "rules.parametric.mode": "notice", "rules.hammer.mode": "off" }, base)).toBe(
    base.replace("parametric: off", "parametric: notice").replace("mode: notice", "mode: off"),
  );
  expect(rulesAfter({ "rules.parametric.mode": undefined })).not.toHaveProperty("parametric");
  expect(rulesAfter({ "rules.parametric.highest": "medium" }).parametric).toEqual({ mode: "off", highest: "medium" });
  expect(rulesAfter({ "rules.parametric.highest": "medium", "rules.parametric.mode": undefined }).parametric).toEqual({
    highest: "medium",
  });
  expect(edited({ "rules.parametric.highest": "medium" }, base)).toContain("# too few blows");
});

test("the bottom section is added, changed apart from a rod that it borrows from, and taken out", () => {
  const stringAfter = (edits, base) => keysOf(edited(edits, base)).string;
  expect(stringAfter({ "string.bottom.0.length": "2 m" }, "id: rig\n")).toEqual({ bottom: [{ length: "2 m" }] });
  expect(stringAfter({ "string.bottom.0.length": "2 m" })).toMatchObject({
    rod: { length: "8 m" },
    bottom: [{ length: "2 m", outerDiameter: "215 mm" }],
  });
  const emptied = ["length", "outerDiameter", "innerDiameter"].map((key) => [`string.bottom.0.${key}`, undefined]);
  expect(stringAfter(Object.fromEntries(emptied)).bottom).toEqual([]);
});

test("whatever is typed or emptied, it reads back as typed, and comments and other keys stay", () => {
  const key = fc.constantFrom(
    "id",
    "name",
    "maxSpeed",
    "string.rods",
    "string.rod.length",
    "string.guides",
    "alarms.deadband",
  );
  const awkward = fc.constantFrom("007", "true", "a: b", "#1", "{x, y}", "*rod", "null");
  const value = fc.oneof(awkward, fc.string(), fc.integer(), fc.boolean(), fc.array(awkward), fc.constant(undefined));
  fc.assert(
    fc.property(fc.dictionary(key, value), (edits) => {
      const text = edited(edits);
      for (const [name, typed] of Object.entries(edits)) expect(valueAt(keysOf(text), name)).toEqual(typed);
      for (const comment of FILE.match(/#.*/g)) expect(text).toContain(comment);
      expect(keysOf(text).sources).toEqual(keysOf(FILE).sources);
    }),
  );
});

test("each preset is a sound machine, and much the same in both systems of units", () => {
  for (const [name, preset] of PRESETS) {
    const [metric, us] = ["metric", "us"].map((system) => machineOf(startFrom(name, preset, system, [`${name}-1`])));
    expect(metric.id).toBe(`${name}-2`);
    const sizes = ({ maxFeed = 1, string, blade, plan = {} }) => [
      maxFeed,
      ...[string?.rod ?? {}, ...(string?.bottom ?? []), plan].flatMap(Object.values),
      string?.deck ?? 1,
      string?.holeDiameter ?? 1,
      blade?.collarDiameter ?? blade?.eyeDiameter ?? 1,
      blade?.diameter ?? 1,
      blade?.thickness ?? 1,
    ];
    expect(sizes(us).map((size, index) => size / sizes(metric)[index])).toEqual(
      sizes(us).map(() => expect.closeTo(1, 1)),
    );
  }
});

test("the sample line reaches a broker that listens everywhere, by TLS and with a password", () => {
  const line = publishLine({
    broker: "mqtts://0.0.0.0:8884",
    serverName: "pit.example",
    needsPassword: true,
    topic: "whirlwatch/saw",
    values: { speed: 700 },
  });
  expect(line).toBe(
    `mosquitto_pub -h pit.example -p 8884 --cafile CA.pem -u DEVICE -P PASSWORD -q 1 -t whirlwatch/saw -m '{"speed":700}'`,
  );
});

test("a version shows the lines that it changed", () => {
  expect(changedLines("a\nb\nb\nc\n", "c\r\na\r\nb\r\nd")).toEqual({ removed: ["b"], added: ["d"] });
});
