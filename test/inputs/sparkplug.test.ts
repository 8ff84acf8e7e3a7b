import { deflateSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { decodePayload } from "../../server/core/decoders/sparkplug-payload";
import { finish } from "../../server/lib/steps";
import { ingest } from "../support/ingest";
import { PUMP, RIG } from "../support/machines";
import { edgeNode, sparkplugPayload } from "../support/sparkplug";

const sourceOn = (sender) => `sources:
  - topic: spBv1.0/Pit/+/${sender}
    channels:
      speed: Speed
      feed: { from: Feed, unit: kN }
`;
const BIRTH = [
  { name: "Speed", alias: 1, value: 50 },
  { name: "Feed", alias: 2, type: "Int32", value: 200 },
];
const GOOD = { speed: "good", feed: "good" };
const STALE = { speed: "stale", feed: "stale" };

function pit(...files) {
  const rig = ingest(...(files.length > 0 ? files : [RIG + sourceOn("Gateway")]));
  return { rig, node: edgeNode("Gateway", rig.send, rig.now) };
}

describe("values", () => {
  test.each([
    ["Int8", -1, -1],
    ["Int8", 255, -1],
    ["Int16", -300, -300],
    ["Int32", -1, -1],
    ["Int64", -5_000_000_000, -5_000_000_000],
    ["UInt32", 4294967295, 4294967295],
    ["UInt64", 5_000_000_000, 5_000_000_000],
    ["Float", 92.4, 92.4],
    ["Boolean", true, 1],
  ])("%s %s, by alias and with its type only in the birth, is %s", (type, value, expected) => {
    const { rig, node } = pit(`${PUMP}sources: [{ topic: spBv1.0/Pit/+/Gateway, channels: { oilPressure: Oil } }]`);
    node.birth([{ name: "Oil", alias: 0, type, value: 0 }]);
    rig.wait(0.5);
    node.data([{ alias: 0, type, value }]);
    expect([rig.values(), rig.rejected()]).toEqual([{ oilPressure: expected }, []]);
  });

  test.each([[{ value: null }], [{ value: NaN }], [{ value: 0, quality: 0 }], [{ value: 0, quality: 500 }]])(
    "%j is no value, so the channel goes stale while the others hold",
    (metric) => {
      const { rig, node } = pit();
      node.birth(BIRTH);
      node.data([{ alias: 1, ...metric }]);
      rig.wait(12);
      expect([rig.values().speed, rig.health()]).toEqual([50, { speed: "stale", feed: "good" }]);
    },
  );

  test("a historical value is stored at its own time, and is no news", () => {
    const { rig, node } = pit();
    node.birth(BIRTH);
    const time = rig.now() - 600_000;
    node.data([{ alias: 1, value: 97, time, isHistorical: true }]);
    rig.wait(5);
    expect(rig.stored).toContainEqual({ machine: "rig", time: time * 1000, values: { speed: 97 } });
    expect(rig.view()).toMatchObject({ state: "ok", channels: { speed: { value: 50 } }, notices: [] });
  });

  test("a birth's value that last changed an hour ago is live now", () => {
    const { rig, node } = pit();
    node.birth([{ ...BIRTH[0], time: rig.now() - 3_600_000 }, BIRTH[1]]);
    rig.wait(3);
    expect([rig.health(), rig.alarms(), rig.view().behindSeconds]).toEqual([GOOD, [], 0]);
  });

  test("a template's members are named after their instance, and its definition holds no values", () => {
    const { rig, node } = pit(RIG + sourceOn("Gateway").replace("speed: Speed", "speed: Head/Speed"));
    const head = (value) => ({ name: "Head", members: [{ name: "Speed", value }] });
    node.birth([{ ...head(50), alias: 9 }, { ...head(0), isDefinition: true }, BIRTH[1]]);
    expect(rig.values().speed).toBe(50);
    rig.wait(1);
    node.data([{ ...head(60), name: undefined, alias: 9 }]);
    rig.wait(0.25);
    expect(rig.values().speed).toBe(60);
  });

  test.each([deflateSync, gzipSync])("a compressed payload is read", (compress) => {
    const { rig } = pit();
    const body = compress(sparkplugPayload({ metrics: BIRTH, seq: 0, isBirth: true }));
    rig.send("spBv1.0/Pit/NBIRTH/Gateway", sparkplugPayload({ uuid: "SPBV1.0_COMPRESSED", body }));
    expect(rig.values()).toEqual({ speed: 50, feed: 200e3 });
  });

  test("one alias means different things on two nodes", () => {
    const { rig, node } = pit(RIG + sourceOn("Gateway"), PUMP + sourceOn("Other"));
    const other = edgeNode("Other", rig.send, rig.now);
    node.birth(BIRTH);
    other.birth(BIRTH.map((metric) => ({ ...metric, alias: 3 - metric.alias, type: "Double" })));
    rig.wait(1);
    for (const each of [node, other]) each.data([{ alias: 1, value: 70 }]);
    rig.wait(0.25);
    expect([rig.values("rig"), rig.values("pump")]).toEqual([
      { speed: 70, feed: 200e3 },
      { speed: 50, feed: 70e3 },
    ]);
  });
});

describe("a session", () => {
  test("keeps steady values good with no message, and lets their alarm's delay run", () => {
    const { rig, node } = pit();
    node.birth(BIRTH);
    rig.wait(60);
    expect([rig.health(), rig.alarms()]).toEqual([GOOD, []]);
    node.data([{ alias: 1, value: 97, time: rig.now() - 400 }]);
    rig.wait(4);
    expect(rig.alarms()).toMatchObject([{ rule: "critical-speed", priority: "high" }]);
  });

  test("ends with the death that has its bdSeq, which makes every device stale at once", () => {
    const { rig, node } = pit(RIG + sourceOn("Gateway/Rig1"), PUMP + sourceOn("Gateway"));
    node.birth(BIRTH, 7);
    node.device("Rig1").birth(BIRTH);
    node.death(6);
    rig.wait(15);
    expect([rig.health("rig"), rig.health("pump")]).toEqual([GOOD, GOOD]);

    node.death(7);
    expect([rig.health("rig"), rig.health("pump")]).toEqual([STALE, STALE]);
    expect(rig.alarms().find(({ machine }) => machine === "rig")).toMatchObject({ rule: "no-data", clearedAt: null });
    const before = rig.stored.length;
    rig.wait(5);
    expect(rig.stored).toHaveLength(before);

    node.birth([], 8);
    node.device("Rig1").birth(BIRTH);
    rig.wait(7);
    expect(rig.view("rig").state).toBe("ok");
    expect(rig.alarms().find(({ machine }) => machine === "rig").clearedAt).not.toBeNull();
  });

  test("outlives the death of one device", () => {
    const { rig, node } = pit(RIG + sourceOn("Gateway/Rig1"), PUMP + sourceOn("Gateway/Pump"));
    node.birth();
    for (const device of ["Rig1", "Unmapped", "Pump"]) node.device(device).birth(BIRTH);
    node.device("Pump").death();
    rig.wait(15);
    expect([rig.health("rig"), rig.health("pump"), rig.published]).toEqual([GOOD, STALE, []]);
  });

  test("that is born again raises no alarm, and forgets the old aliases", () => {
    const { rig, node } = pit();
    node.birth(BIRTH);
    rig.wait(3);
    node.birth(BIRTH.map((metric) => ({ ...metric, alias: metric.alias + 10 })));
    node.data([{ alias: 1, value: 97 }]);
    rig.wait(3);
    expect([rig.values().speed, rig.alarms()]).toEqual([50, []]);
  });

  test("vouches for nothing while the server's own connection is down", () => {
    const { rig, node } = pit();
    node.birth(BIRTH);
    rig.link.state.connectedAt = undefined;
    rig.wait(11);
    expect(rig.health()).toEqual(STALE);
  });

  test("survives an edit of the machine's file that leaves its source alone", () => {
    const { rig, node } = pit();
    node.birth(BIRTH);
    rig.watch(RIG.replace("Test rig", "Renamed") + sourceOn("Gateway"));
    rig.wait(15);
    expect([rig.health(), rig.published]).toEqual([GOOD, []]);
  });
});

describe("a rebirth", () => {
  test("is asked for when data comes with aliases that no birth has named, and no channel is made up", () => {
    const { rig, node } = pit();
    node.data([{ alias: 7, value: 92.4 }]);
    expect([rig.stored, rig.values(), rig.rejected()]).toEqual([[], {}, [expect.stringMatching(/^no-birth/)]]);
    expect(rig.published).toMatchObject([{ topic: "spBv1.0/Pit/NCMD/Gateway", qos: 0 }]);
    expect(finish(decodePayload(rig.published[0].payload))).toEqual({
      timestamp: String(rig.now()),
      metrics: [{ name: "Node Control/Rebirth", datatype: 11, booleanValue: true }],
    });

    node.birth([{ ...BIRTH[0], alias: 7 }, BIRTH[1]]);
    node.data([{ alias: 7, value: 60 }]);
    rig.wait(30);
    expect([rig.values().speed, rig.published.length]).toEqual([60, 1]);
  });

  test("is asked for less and less often of a node that does not answer", () => {
    const { rig, node } = pit();
    rig.run(300, () => node.data([{ alias: 7, value: 1 }]));
    // At 0, 5, 15, 35, 75 and 155 s.
    expect(rig.published).toHaveLength(6);
  });

  test("is asked for once on connecting, and when a source is added, since an idle node sends nothing", () => {
    const { rig, node } = pit();
    rig.link.onConnect();
    rig.wait(30);
    expect(rig.published).toHaveLength(1);
    node.birth(BIRTH);
    rig.watch(PUMP + sourceOn("Gateway"));
    rig.wait(30);
    expect(rig.published).toHaveLength(2);
  });

  test("is not asked for when seq wraps from 255 to 0", () => {
    const { rig, node } = pit();
    node.birth(BIRTH);
    rig.run(60, (index) => node.data([{ alias: 1, value: 40 + (index % 10) }]), 0.1);
    expect([rig.published, rig.rejected(), rig.values().speed]).toEqual([[], [], 49]);
  });

  test("is not asked for when a message is only overtaken, and the newer value stands", () => {
    const { rig, node } = pit();
    node.birth(BIRTH);
    rig.wait(1);
    const sendLate = node.prepare("NDATA", [
      { alias: 1, value: 55 },
      { alias: 2, type: "Int32", value: 150 },
    ]);
    rig.wait(0.5);
    node.data([{ alias: 1, value: 60 }]);
    rig.wait(1);
    sendLate();
    rig.wait(15);
    expect([rig.published, rig.values(), rig.health()]).toEqual([[], { speed: 60, feed: 150e3 }, GOOD]);
  });

  test("is asked for when a message is lost, and until it comes no steady value is vouched for", () => {
    const { rig, node } = pit();
    node.birth(BIRTH);
    node.prepare("NDATA", [{ alias: 1, value: 97 }]);
    node.data([]);
    rig.wait(2.5);
    expect(rig.published).toHaveLength(1);
    rig.wait(11);
    expect(rig.health()).toEqual(STALE);
  });
});
