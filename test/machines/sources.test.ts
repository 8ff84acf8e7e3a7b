import { expect, test } from "vitest";
import { withSource } from "../../server/core/machines/sources/append";
import { readMachineFile } from "../../server/inputs/machine-files/file";
import { ingest } from "../support/ingest";
import { machineOf, PUMP } from "../support/machines";

const SPEED = "channels: { speed: }";

test.each([
  [`topic: a/#/b, ${SPEED}`, "topic: a wildcard takes a whole level"],
  [`topic: $share/g/a, ${SPEED}`, "topic: cannot be shared"],
  [`topic: a, preset: kepwear, ${SPEED}`, "preset: must be kepware or"],
  [`topic: a, preset: kepware, format: json, ${SPEED}`, "format: the preset kepware has the format tags"],
  [`topic: a, format: tags, name: id, ${SPEED}`, "value: is missing, and the format tags needs it"],
  [`topic: a, format: senml, rows: e, ${SPEED}`, "rows: means nothing to the format senml"],
  [`topic: a, onchange: true, ${SPEED}`, "onchange: unknown key; did you mean onChange?"],
  [`topic: a, timeZone: Mars/Base, ${SPEED}`, "timeZone: must be a zone such as"],
  [`topic: spBv1.0/Pit/#, ${SPEED}`, "topic: must name one node or device"],
  [`topic: spBv1.0/Pit/+/Node, format: json, ${SPEED}`, "format: must be sparkplug"],
  ["topic: a", "channels: is missing"],
  ["topic: a, channels: {}", "channels: must map at least one channel"],
  ["topic: a, channels: { sped: rpm }", "channels.sped: is not a channel"],
  ["topic: a, channels: { feed: F }", "channels.feed.unit: is missing; say what the source sends (kN,"],
  ["topic: a, channels: { feed: { unit: bar } }", 'channels.feed.unit: "bar" is not a unit of force'],
  ["topic: a, channels: { oilPressure: { unit: kN } }", 'channels.oilPressure.unit: "kN" cannot be turned into bar'],
  [
    "topic: a, channels: { feed: { unit: kN, gearRatio: 3 } }",
    "channels.feed.gearRatio: applies only to a speed or a torque",
  ],
  ["topic: a, channels: { speed: { scale: 0 } }", "channels.speed.scale: must not be 0"],
  ["topic: a, channels: { speed: { scal: 2 } }", "channels.speed.scal: unknown key; did you mean scale?"],
  ["topic: a, channels: { speed: { sign: 2 } }", "channels.speed.sign: must be 1 or -1"],
  ["topic: a, channels: { speed: { range: [0, 200] } }", "channels.speed.range: 0 needs a unit"],
  ["topic: a, channels: { speed: { range: [9 rpm, 1 rpm] } }", "channels.speed.range: must give the least value first"],
  ["topic: a, format: value, channels: { speed: rpm }", "channels.speed.from: names what a wildcard"],
])("{ %s } is refused with its line and key", (source, message) => {
  expect(() => machineOf(`${PUMP}sources:\n  - { ${source} }\n`)).toThrow(`machine.yaml:6: sources[0].${message}`);
});

test("a channel that a formula gives cannot be mapped", () => {
  const file = `${PUMP}  twice: { unit: bar, formula: 2 * oilPressure }\nsources: [{ topic: a, channels: { twice: } }]`;
  expect(() => machineOf(file)).toThrow("channels.twice: is computed by its formula");
});

test("a source is added to a file with its comments kept, and a sender's text stays text", () => {
  const added = { topic: "a/#", channels: { flow: { from: "x: [1] # y", range: [0, 9] } } };
  const once = withSource("# Ours.\nid: pump # Keep.\nkind: generic\n", added, { flow: { unit: "l/min" } });
  expect(once).toBe(`# Ours.
id: pump # Keep.
kind: generic
channels:
  flow: { unit: l/min }
sources:
  - topic: a/#
    channels:
      flow: { from: "x: [1] # y", range: [ 0, 9 ] }
`);
  expect(machineOf(withSource(once, added, {})).sources).toMatchObject([added, added]);
});

test("the example's gateway gives the rig its speed, feed and torque", async () => {
  const rig = ingest((await readMachineFile("examples/sources/rig-3.yaml")).text);
  const tags = { MotorSpeed: 1200, FeedPressure: 120, ReturnPressure: 10, MotorCurrent: 150, RodCount: 2 };
  const values = Object.entries(tags).map(([tag, v]) => ({ id: `Rig3.PLC.${tag}`, v, q: true, t: rig.now() }));
  rig.send("pit/kepware", { timestamp: rig.now(), values });
  expect(rig.view().state).toBe("ok");
  expect(rig.values()).toMatchObject({
    speed: 50,
    feed: expect.closeTo(174_000),
    torque: expect.closeTo(7560),
    rods: 2,
  });
});
