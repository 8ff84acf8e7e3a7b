import { setImmediate as nextTurn } from "node:timers/promises";
import { crc32 } from "node:zlib";
import fc from "fast-check";
import { generate, parser } from "mqtt-packet";
import { describe, expect, test } from "vitest";
import { Acknowledgements } from "../../../server/inputs/mqtt/brokers/acknowledgements";
import { BackOff } from "../../../server/inputs/mqtt/brokers/back-off";
import { Deduplicator } from "../../../server/inputs/mqtt/brokers/deduplicator";
import { LARGEST_MESSAGE, PacketFramer, publishOf } from "../../../server/inputs/mqtt/brokers/packet-framer";
import { RetainedLimit } from "../../../server/inputs/mqtt/brokers/retained-limit";
import { SlowLanes } from "../../../server/inputs/mqtt/brokers/slow-lanes";
import { matcherOf, withoutOverlaps } from "../../../server/inputs/mqtt/brokers/topic-filters";

describe("topic filters", () => {
  test.each([
    ["a/#", ["a", "a/b", "a/b/c"], ["b", "ab"]],
    ["a/+/c", ["a/b/c", "a//c"], ["a/c", "a/b/c/d"]],
    ["#", ["a", "/"], ["$SYS/load"]],
    ["$SYS/+", ["$SYS/load"], ["SYS/load"]],
    ["a/b", ["a/b"], ["a", "a/b/"]],
  ])("%s", (filter, matched, others) => {
    expect([...matched, ...others].filter(matcherOf([filter]))).toEqual(matched);
  });

  test("without overlaps, each topic that was matched is matched by exactly one", () => {
    const levels = (...words) => fc.array(fc.constantFrom(...words), { minLength: 1, maxLength: 3 });
    const filter = fc
      .tuple(levels("a", "b", "+"), fc.constantFrom("", "/#"))
      .map(([head, tail]) => head.join("/") + tail);
    fc.assert(
      fc.property(fc.array(filter, { maxLength: 5 }), levels("a", "b", "c"), (filters, words) => {
        const topic = words.join("/");
        const matches = withoutOverlaps(filters).filter((each) => matcherOf([each])(topic));
        expect(matcherOf(filters)(topic) ? [1] : [0, 1]).toContain(matches.length);
      }),
    );
    expect(withoutOverlaps(["x/1", "a/+/c", "x/2", "a/b/+", "x/1"])).toEqual(["a/+/+", "x/1", "x/2"]);
  });
});

describe("the size limit", () => {
  const bytes = Buffer.alloc(LARGEST_MESSAGE + 1000, 0x30);

  test("however a stream is cut, payloads over 4 MiB are replaced and all else passes as it was", () => {
    const message = fc.record({
      size: fc.constantFrom(0, 5, 200, 20_000, LARGEST_MESSAGE, LARGEST_MESSAGE + 1, bytes.length),
      qos: fc.constantFrom(0, 1, 2),
      topic: fc.constantFrom("t", "long/".repeat(60)),
    });
    const cuts = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });
    const property = fc.property(
      fc.array(message, { maxLength: 4 }),
      cuts,
      fc.boolean(),
      fc.boolean(),
      (messages, steps, isMqtt5, readsMessages) => {
        const options = { protocolVersion: isMqtt5 ? 5 : 4 };
        const packets = messages.map(({ size, ...rest }) =>
          generate({ cmd: "publish", messageId: 7, payload: bytes.subarray(0, size), ...rest }, options),
        );
        // Small cuts at the start of each packet, and each packet's end joined to the start of the next.
        const stream = Buffer.concat(packets);
        let start = 0;
        const ends = packets.flatMap(({ length }) => {
          let end = (start += length) - length;
          return steps.map((step) => (end += step));
        });

        const seen = [];
        const see = ({ topic, qos, payload, isTooLarge }) =>
          seen.push({ topic, qos, size: isTooLarge ? "too large" : payload.length });
        const limit = new PacketFramer(isMqtt5, (publish) => readsMessages && publish.qos < 2 && see(publish) > 0);
        const reader = parser(options).on("packet", (packet) => see(publishOf(packet, false)));
        [...ends.sort((a, b) => a - b), Infinity].reduce((from, to) => {
          for (const part of limit.feed(stream.subarray(from, to))) reader.parse(part);
          return to;
        }, 0);
        const sent = messages.map((each) => ({ ...each, size: each.size > LARGEST_MESSAGE ? "too large" : each.size }));
        // Those that it reads itself may overtake those that it passes on.
        const isRead = ({ qos }) => Number(readsMessages && qos < 2);
        const byWay = (some) => some.toSorted((a, b) => isRead(a) - isRead(b));
        expect(byWay(seen)).toEqual(byWay(sent));
      },
    );
    fc.assert(property, { numRuns: 60 });
  });

  test("any other packet that large is refused by its first bytes", () => {
    expect(() => new PacketFramer(false, () => false).feed(Buffer.from([0x10, 0xff, 0xff, 0xff, 0x7f]))).toThrow(
      "over 4 MiB",
    );
    expect(() => new PacketFramer(false, () => false).feed(Buffer.from([0x30, 0xff, 0xff, 0xff, 0xff]))).toThrow(
      "does not speak MQTT",
    );
  });
});

describe("reading a broker's messages", () => {
  const message = fc.record({
    cmd: fc.constant("publish"),
    topic: fc.string({ unit: "grapheme", minLength: 1 }),
    payload: fc.uint8Array({ maxLength: 300, size: "max" }).map((bytes) => Buffer.from(bytes)),
    qos: fc.constantFrom(0, 1, 2),
    retain: fc.boolean(),
    dup: fc.boolean(),
    messageId: fc.integer({ min: 1, max: 0xffff }),
    properties: fc.constantFrom({}, { contentType: "x".repeat(200) }),
  });
  const other = fc.constantFrom({ cmd: "pingresp" }, { cmd: "suback", messageId: 3, granted: [1, 1, 0] });

  test("those at QoS 0 and 1 come out as they were sent, and all else is passed on, however the stream is cut", () => {
    const cuts = fc.array(fc.integer({ min: 1, max: 400 }), { minLength: 1 });
    const property = fc.property(fc.array(fc.oneof(message, other)), cuts, fc.boolean(), (packets, steps, isMqtt5) => {
      const bytesOf = (some) => Buffer.concat(some.map((each) => generate(each, { protocolVersion: isMqtt5 ? 5 : 4 })));
      const [stream, taken, passed] = [bytesOf(packets), [], []];
      const reader = new PacketFramer(isMqtt5, (publish) => publish.qos < 2 && taken.push(publish) > 0);
      for (let start = 0, turn = 0; start < stream.length;)
        passed.push(...reader.feed(stream.subarray(start, (start += steps[turn++ % steps.length]))));

      const ours = packets.filter(({ qos }) => qos < 2);
      expect(taken).toEqual(
        ours.map(({ topic, payload, qos, retain, dup, messageId }) => ({
          ...{ topic, payload, qos, retained: retain, dup, isTooLarge: false },
          messageId: qos === 0 ? undefined : messageId,
        })),
      );
      expect(Buffer.concat(passed)).toEqual(bytesOf(packets.filter((packet) => !ours.includes(packet))));
    });
    fc.assert(property);
  });

  test("a topic or properties that run past the end of their packet are refused", () => {
    const read = (isMqtt5, ...bytes) => new PacketFramer(isMqtt5, () => true).feed(Buffer.from(bytes));
    expect(() => read(false, 0x30, 3, 0, 9, 0x61, 0xd0, 0)).toThrow("does not speak MQTT");
    expect(() => read(true, 0x30, 4, 0, 1, 0x61, 5)).toThrow("does not speak MQTT");
  });
});

describe("deduplication", () => {
  const delivery = { topic: "t", payload: "92.4", messageId: 1, dup: false };

  function receiver(earlierKeys = []) {
    const [kept, synced] = [[], Promise.resolve()];
    const deduplicator = new Deduplicator({
      earlierKeys,
      keepDeduplicationKey: (key) => kept.push(key),
      synced: () => synced,
    });
    function takes(more, sender = "gateway") {
      let isReceived = false;
      deduplicator.once(sender, { ...delivery, ...more }, () => ((isReceived = true), synced));
      return isReceived;
    }
    return { kept, takes, deduplicator };
  }

  test("a key is the one that earlier releases stored", () => {
    const { kept, takes } = receiver();
    takes();
    expect(kept).toEqual([crc32("gateway\0t92.4") * 0x10000 + 1]);
  });

  test("a message that is still being read has no key on disk, and its copy is not acknowledged", async () => {
    const { kept, deduplicator } = receiver();
    let store;
    deduplicator.once("gateway", delivery, () => new Promise((resolve) => (store = resolve)));
    const copy = deduplicator.once("gateway", { ...delivery, dup: true }, expect.unreachable);
    expect([await Promise.race([copy, nextTurn("waiting")]), kept]).toEqual(["waiting", []]);
    store();
    await copy;
    expect(kept).toHaveLength(1);
  });

  test("only the same message from the same sender, marked as sent again, is passed over, also after a restart", () => {
    const before = receiver();
    expect([before.takes(), before.takes({ dup: true })]).toEqual([true, false]);
    const { takes } = receiver(before.kept);
    const others = [{ messageId: 2 }, { payload: "92.5" }, { topic: "u" }].map((more) => takes({ dup: true, ...more }));
    expect([takes({ dup: true }), takes({ dup: true }, "other"), ...others]).toEqual([false, true, true, true, true]);
  });

  test("a steady value is not lost when its packet id is used again", () => {
    const oneId = receiver();
    expect([oneId.takes(), oneId.takes(), oneId.takes({ dup: true })]).toEqual([true, true, true]);
    const everyId = receiver();
    for (let messageId = 1; messageId <= 65_535; messageId++) everyId.takes({ messageId });
    expect([everyId.takes({ dup: true }), everyId.takes({ dup: true, messageId: 60_000 })]).toEqual([true, false]);
  });
});

test("acknowledgements go out in order, in one write for each sync", async () => {
  const [writes, syncs] = [[], []];
  const [slow, quick] = [0, 1].map(() => new Promise((resolve) => syncs.push(resolve)));
  const acknowledgements = new Acknowledgements({ owe() {}, release() {} }, (ids) => writes.push(ids));
  [slow, slow, undefined, quick, quick].forEach((stored, id) => acknowledgements.add(stored, 1, id));
  syncs[1]();
  await nextTurn();
  expect(writes).toEqual([]);
  syncs[0]();
  await acknowledgements.sent;
  expect(writes).toEqual([
    [0, 1, 2],
    [3, 4],
  ]);
});

test("a broker that is away is tried again soon, and one that keeps dropping us less and less often", () => {
  const backOff = new BackOff();
  const times = (count, step) => Array.from({ length: count }, () => step() / 1e6);
  expect(times(6, () => backOff.afterFailure())).toEqual([0.2, 0.4, 0.8, 1.6, 2, 2]);
  expect(times(8, () => backOff.afterDrop(15e6, false))).toEqual([0.2, 0.2, 1, 2, 4, 8, 15, 15]);
  expect([backOff.isIdShared(59e6), backOff.isIdShared(60e6)]).toEqual([true, false]);
  expect([backOff.afterDrop(3600e6, false), backOff.isIdShared()]).toEqual([0.2e6, false]);
  expect([backOff.afterDrop(3600e6, true), backOff.isIdShared()]).toEqual([1e6, true]);
});

test("retained messages take 32 MiB at most, and a removed one makes room", () => {
  const [limit, payload] = [new RetainedLimit(), Buffer.alloc(10 << 20)];
  expect(["a", "b", "c", "d", "a"].map((topic) => limit.admits(topic, payload))).toEqual([
    true,
    true,
    true,
    false,
    true,
  ]);
  expect([limit.admits("b", ""), limit.admits("d", payload)]).toEqual([true, true]);
});

test("a flood waits in order and in bounded memory, while another machine's messages pass", async () => {
  const received = [];
  const receive = async ({ topic, payload }) => void received.push([topic, payload.readUInt32BE()]);
  let now = 0;
  const lanes = new SlowLanes({ machineOf: (topic) => topic, receive, clock: () => now });
  function arrive(topic, count) {
    const payload = Buffer.alloc(64 * 1024 - 256);
    payload.writeUInt32BE(count);
    if (!lanes.holdsBack({ topic, payload })) void receive({ topic, payload });
  }

  for (let count = 0; count < 600; count++) arrive("flood", count);
  for (let count = 0; count < 10; count++) arrive("busy", count);
  now = 5e6;
  arrive("busy", 10);
  arrive("calm", 0);
  expect(received).toHaveLength(5 + 5 + 1);

  await lanes.emptied;
  const countsOf = (machine) => received.filter(([topic]) => topic === machine).map(([, count]) => count);
  expect([countsOf("flood"), countsOf("busy")]).toEqual([517, 11].map((length) => [...Array(length).keys()]));
  expect(received.findLastIndex(([topic]) => topic === "busy")).toBeLessThan(25);
  expect(lanes.warnings()).toEqual([
    "flood sends more than the server can take: 83 of its QoS 0 messages were dropped.",
  ]);
  expect(lanes.holdsBack({ topic: "flood", payload: Buffer.alloc(4) })).toBe(false);
});
