import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { subtopicUnder } from "../../server/inputs/mapping/subtopic";
import { matcherOf } from "../../server/inputs/mqtt/brokers/topic-filters";
import { toIso } from "../../server/lib/time";
import { ingest, SENT } from "../support/ingest";
import { machineOf, PUMP, RIG } from "../support/machines";
import { alarmsOn } from "../support/offline";

const withSource = (machine, keys = "", topic = "plc") =>
  `${machine}sources: [{ topic: "${topic}", ${keys} channels: { speed: , feed: { unit: kN }, torque: { unit: N*m } } }]`;
const CALM = { speed: 50, feed: 200 };
const unclaimed = (rig) => rig.intake.unclaimed.list().map(({ topic }) => topic);

// What holds on a machine's own topics holds for a source.
describe.each([
  ["its own topic", "whirlwatch/pump"],
  ["a source", "plc"],
])("on %s", (_name, topic) => {
  const pump = () => ingest(withSource(PUMP));

  test.each([
    ["1766300000", 0],
    ["1766300000.12", 120_000],
    ["1766300000120", 120_000],
    ["1766300000120000000", 120_000],
  ])("the time %s is 21 December 2025", (time, micros) => {
    const rig = pump();
    rig.send(topic, `{"time": ${time}, "speed": 1}`);
    expect(rig.stored).toMatchObject([{ time: SENT + micros }]);
  });

  test.each([
    ["never set", () => 4210],
    ["61 s ahead", (now) => now + 61_000],
  ])("a clock that is %s is flagged, and does not lock out the good samples after it", (_case, timeAt) => {
    const rig = pump();
    rig.send(topic, { time: timeAt(rig.now()), speed: 1 });
    expect([rig.stored[0].time, rig.health()]).toEqual([rig.now() * 1000, { speed: "bad-clock" }]);
    rig.wait(1);
    rig.send(topic, { time: rig.now(), speed: 2 });
    expect([rig.values(), rig.health()]).toEqual([{ speed: 2 }, { speed: "good" }]);
  });

  test("a clock that is set back is followed once the channel is stale", () => {
    const rig = pump();
    rig.run(5, () => rig.send(topic, { time: rig.now(), speed: 1 }));
    const sendOld = () => rig.send(topic, { time: rig.now() - 3_600_000, speed: 2 });
    rig.run(5, sendOld);
    expect(rig.values()).toEqual({ speed: 1 });
    rig.run(10, sendOld);
    expect([rig.values(), rig.health()]).toEqual([{ speed: 2 }, { speed: "good" }]);
  });

  test.each(["NaN", "null", '"nan"', '""', "-999.25"])(
    "a torque of %s is missing, and the speed is taken",
    (torque) => {
      const rig = pump();
      rig.send(topic, `{"speed": 90, "torque": ${torque}}`);
      expect([rig.stored.map(({ values }) => values), rig.rejected()]).toEqual([[{ speed: 90 }], []]);
    },
  );

  test.each([
    ["text", '{"speed": "92.4"}'],
    ["a list of one", '{"speed": [92.4]}'],
    ["a byte order mark, spaces and a line end", '\uFEFF  {"speed": 92.4}  \r\n'],
    ["NULs", '\0{"speed": 92.4}\0\0\0'],
    ["the remains of a longer message", '{"speed": 92.4}\0.25}\0\0'],
    ["erased flash", Buffer.from('{"speed": 92.4}\xff\xff', "latin1")],
    ["UTF-16", Buffer.from('{"speed": 92.4}', "utf16le")],
  ])("92.4 comes through %s", (_case, payload) => {
    const rig = pump();
    rig.send(topic, payload);
    expect([rig.values(), rig.rejected()]).toEqual([{ speed: 92.4 }, []]);
  });

  test("20 and then 20.1 are both kept, also as two rows with no time", () => {
    const rig = pump();
    rig.send(topic, [{ speed: 20 }, { speed: 20.1 }]);
    expect(rig.stored.map(({ values }) => values.speed)).toEqual([20, 20.1]);
    expect(rig.stored[0].time).toBeLessThan(rig.stored[1].time);
  });

  test("a retained message is neither live nor stored, on any reconnection", () => {
    const rig = pump();
    rig.run(3, () => rig.send(topic, { time: rig.now() - 86_400_000, speed: 90 }, { retained: true }));
    expect([rig.values(), rig.stored]).toEqual([{}, []]);
  });

  test("when the torque stops and the speed goes on, the torque is stale, has a gap, and its rule is blind", () => {
    const rig = ingest(withSource(`${PUMP}checks: { overload: { channel: torque, above: { high: 9 kN*m } } }\n`));
    rig.run(5, () => rig.send(topic, { speed: 90, torque: 4000 }));
    rig.run(20, () => rig.send(topic, { speed: 90 }));
    expect(rig.health()).toEqual({ speed: "good", torque: "stale" });
    expect(rig.stored.filter(({ values }) => "torque" in values)).toHaveLength(5);
    expect(rig.view().blind).toMatchObject([{ rule: "overload", why: expect.stringMatching(/torque/i) }]);
  });
});

describe("a time with no zone", () => {
  test.each([
    ["timeZone: Europe/Helsinki,", "2025-12-21T08:53:20.25", []],
    ['timeZone: "-05:00",', "2025-12-21 01:53:20.25", []],
    ["timeZone: Asia/Tokyo,", "2025-12-21T06:53:20.25Z", []],
    ["", "2025-12-21T06:53:20.25", [expect.stringContaining("read as UTC")]],
  ])("with %j, %s", (zone, time, notices) => {
    const rig = ingest(withSource(PUMP, zone));
    rig.send("plc", { time, speed: 1 });
    expect([rig.stored[0].time, rig.view().notices]).toEqual([SENT + 250_000, notices]);
  });

  test("in the hour that autumn repeats is the instant nearer to its arrival", () => {
    const [{ localTime }] = ingest(withSource(PUMP, "timeZone: Europe/Oslo,")).intake.sources.readers;
    const at = (iso) => Date.parse(iso) * 1000;
    const instants = ["2025-10-26T00:30:00.000Z", "2025-10-26T01:30:00.000Z"];
    expect(instants.map((now) => toIso(localTime(at("2025-10-26T02:30Z"), at(now) + 2e6)))).toEqual(instants);
  });
});

describe("a source that sends on change", () => {
  const rigOnChange = (keys = "") => ingest(withSource(RIG, `onChange: true, ${keys}`));

  test("keeps a steady value good at any sign of life, and not after the last", () => {
    const rig = rigOnChange();
    rig.send("plc", CALM);
    rig.run(60, (index) => rig.send("plc", [{ feed: 200 + index }, { heartbeat: index }, "alive!"][index % 3]), 2);
    expect([rig.health(), rig.alarms()]).toEqual([{ speed: "good", feed: "good" }, []]);
    rig.wait(10);
    expect([rig.health(), rig.view().state]).toEqual([{ speed: "stale", feed: "stale" }, "no-data"]);
  });

  test("takes a heartbeat on any topic of its wildcard", () => {
    const rig = ingest(withSource(PUMP, "onChange: true, format: value,", "pit/+"));
    rig.send("pit/speed", "50");
    rig.run(30, () => rig.send("pit/status", "online"), 5);
    expect([rig.health(), rig.rejected()]).toEqual([{ speed: "good" }, []]);
  });

  test("does not hold a value that has turned bad", () => {
    const rig = rigOnChange();
    rig.send("plc", CALM);
    rig.send("plc", { feed: null });
    rig.run(12, () => rig.send("plc", {}));
    expect(rig.health()).toEqual({ speed: "good", feed: "stale" });
  });

  test("raises an alarm on a steady value, and its history raises the same one again", () => {
    const rig = rigOnChange();
    const rows = [{ ...CALM }, {}, { speed: 97 }, {}, {}, {}, {}, { speed: 50 }, ...Array(8).fill({})];
    rig.send(
      "plc",
      rows.map((row, second) => ({ time: rig.now() - 20_000 + 1000 * second, ...row })),
    );
    expect(rig.alarms()).toMatchObject([{ rule: "critical-speed", raisedAt: SENT - 15e6, clearedAt: SENT - 7e6 }]);
    expect(alarmsOn(rig.stored, machineOf(RIG))).toEqual(rig.alarms());
  });

  test("may send every tag on every scan, each with the time of its last change", () => {
    const rig = rigOnChange("preset: kepware,");
    const values = Object.entries(CALM).map(([id, v], hours) => ({
      id,
      v,
      q: true,
      t: rig.now() - (hours + 1) * 3_600_000,
    }));
    rig.run(30, () => rig.send("plc", { timestamp: rig.now(), values }));
    expect([rig.view().state, rig.view().notices, rig.alarms()]).toEqual(["ok", [], []]);
    expect(rig.stored).toHaveLength(2 + 30);
  });

  test("always shows its last change, whatever its clock and the delays do", () => {
    const step = fc.record({
      wait: fc.constantFrom(0, 0.1, 1, 3),
      delay: fc.constantFrom(0, 0, 50, 2000),
      jump: fc.constantFrom(0, 0, 0, 0, -5_000, -3_600_000, 30_000),
      speed: fc.option(fc.integer({ min: 1, max: 60 }), { nil: undefined }),
    });
    const property = fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
      const rig = ingest(withSource(PUMP, "onChange: true,"));
      let [offset, last] = [0, 0];
      rig.run(8, () => rig.send("plc", { time: rig.now(), speed: last }));
      for (const { wait, delay, jump, speed } of steps) {
        rig.wait(wait);
        offset += jump;
        last = speed ?? last;
        rig.send("plc", speed === undefined ? {} : { time: rig.now() + offset - delay, speed });
      }
      rig.run(150, () => rig.send("plc", {}));
      expect([rig.values(), rig.view().channels.speed.stale]).toEqual([{ speed: last }, false]);
    });
    fc.assert(property, { numRuns: 100 });
  });
});

describe("topics", () => {
  test("a filter matches what a broker would send for it", () => {
    const levels = (...names) =>
      fc.array(fc.constantFrom(...names), { minLength: 1, maxLength: 4 }).map((all) => all.join("/"));
    const filter = fc.tuple(levels("a", "ab", "+", ""), fc.constantFrom("", "/#")).map((parts) => parts.join(""));
    const property = fc.property(filter, levels("a", "ab", "", "$SYS"), (written, topic) => {
      expect(subtopicUnder(written)(topic) !== undefined).toBe(matcherOf([written])(topic));
    });
    fc.assert(property, { numRuns: 2000 });
  });

  test("machines that share a topic differ by a tag, and a third tag is unclaimed", () => {
    const rig = ingest(withSource(RIG, "where: { host: 1 },"), withSource(PUMP, "where: { host: 2 },"));
    rig.send("plc", [
      { host: 1, speed: 10 },
      { host: "2", speed: 20 },
    ]);
    expect([rig.values("rig"), rig.values("pump"), unclaimed(rig)]).toEqual([{ speed: 10 }, { speed: 20 }, []]);
    rig.send("plc", { host: 3, speed: 30 });
    expect([rig.stored.length, rig.rejected(), unclaimed(rig)]).toEqual([2, [], ["plc"]]);
  });

  test.each([
    [
      "preset: wago, where: { site.rig: rID },",
      '{"site": {"rig": "r2"}, "TagData": [{"speed": 2}, {"site": {"rig": "r4"}, "speed": 4}]}',
    ],
    [
      "format: influx, where: { rig: rID, _measurement: m },",
      "m,rig=r2 speed=2\nother,rig=r3 speed=3\nm,rig=r4 speed=4\nm speed=5",
    ],
  ])("of many machines with %s each gets only its own rows", (keys, payload) => {
    const files = [1, 2, 3, 4, 5].map((id) => withSource(`id: m${id}\nkind: generic\n`, keys.replace("ID", id)));
    const rig = ingest(...files);
    rig.send("plc", payload);
    expect(rig.stored.map(({ machine, values }) => `${machine} ${values.speed}`)).toEqual(["m2 2", "m4 4"]);
  });

  test("a source on # leaves other machines' own topics to them, and the stack lights to nobody", () => {
    const rig = ingest(withSource(PUMP, "", "#"), RIG);
    rig.send("whirlwatch/rig", { speed: 10 });
    rig.send("whirlwatch-light/rig", "red");
    expect([rig.stored, rig.rejected(), unclaimed(rig)]).toEqual([
      [expect.objectContaining({ machine: "rig" })],
      [],
      [],
    ]);
  });

  test("a topic is unclaimed until a machine takes it, and the subscriptions follow", () => {
    const rig = ingest(PUMP);
    for (const topic of ["plc", "whirlwatch/pump", "whirlwatch/rug", "spBv1.0/STATE/scada", "spBv1.0/Pit/NCMD/Gateway"])
      rig.intake.overhear({ topic, payload: Buffer.from("{}") });
    expect(unclaimed(rig)).toEqual(["plc", "whirlwatch/rug"]);
    rig.watch(withSource(PUMP));
    expect([unclaimed(rig), rig.intake.sourceTopics]).toEqual([["whirlwatch/rug"], ["plc"]]);
  });

  test("only the latest thousand unclaimed topics are kept", () => {
    const rig = ingest(PUMP);
    for (let index = 0; index < 3000; index++) rig.intake.overhear({ topic: `t/${index}`, payload: Buffer.from("1") });
    expect(unclaimed(rig)).toHaveLength(1000);
    expect(unclaimed(rig)).toContain("t/2999");
  });
});

test("a source's rate, lag and clock offset are measured, and its misspelt fields are named", () => {
  const rig = ingest(withSource(PUMP));
  const [{ traffic, map }] = rig.intake.sources.readers;
  rig.run(100, (index) => rig.send("plc", { time: rig.now() - (index % 2 ? 5000 : 3000), speed: 1, fede: 2 }), 0.25);
  expect(traffic.rate(rig.now() * 1000)).toBeCloseTo(4, 1);
  expect([traffic.lag, traffic.clockOffset, [...map.unseen]]).toEqual([5e6, -3e6, ["feed", "torque"]]);

  rig.send("plc", { time: rig.now() + 3_600_000, speed: 1 });
  expect([traffic.lag, traffic.clockOffset, traffic.hasWrongClock]).toEqual([undefined, 3600e6, true]);
  rig.wait(90);
  expect(traffic.rate(rig.now() * 1000)).toBe(0);
});
