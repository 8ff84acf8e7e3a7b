import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { channelsOf } from "../../server/core/machines/kinds";
import { packBlock } from "../../server/core/machines/packed-block";
import { storedPartsOf } from "../../server/core/machines/waveform";
import { nativeRoute } from "../../server/inputs/mqtt/native";
import { finish } from "../../server/lib/steps";
import { machineOf, PUMP } from "../support/machines";
import { tones } from "../support/waveforms";

const SENT = 1766300000_000000;
const NOW = SENT + 30e6;
const channels = channelsOf(machineOf(PUMP));

function decode(payload) {
  const rejected = [];
  const context = {
    channels,
    arrival: () => NOW,
    reject: (_, detail) => rejected.push(detail),
    warn: () => {},
    senderClock: {},
  };
  const bytes = Buffer.isBuffer(payload) ? payload : Buffer.from(JSON.stringify(payload));
  const samples = finish(nativeRoute("whirlwatch/pump/acceleration").decode(bytes, context));
  const blocks = samples.map(({ time, waveform }) => ({
    time,
    rate: waveform?.rate,
    axes: waveform?.axes.map((axis) => [...axis]),
  }));
  return { blocks, rejected };
}

/** As a sensor's firmware would write it, from the table in the manual. */
function packed({
  version = 1,
  encoding = 1,
  axes = 2,
  time = SENT,
  rate = 50_000,
  scale = 0.5,
  values = [2, -4, 6, 8],
} = {}) {
  const bytes = Buffer.alloc(32 + 2 * values.length);
  bytes.write("WWB");
  bytes.set([version, encoding, axes], 3);
  bytes.writeBigInt64LE(BigInt(time), 8);
  bytes.writeDoubleLE(rate, 16);
  bytes.writeDoubleLE(scale, 24);
  values.forEach((value, index) => bytes.writeInt16LE(value, 32 + 2 * index));
  return bytes;
}

describe("a block", () => {
  test.each([
    [{ values: [1, null, "3"] }, [[1, NaN, 3]]],
    [
      { X: [1, 2], y: [3, 4], z: [5, 6] },
      [
        [1, 2],
        [3, 4],
        [5, 6],
      ],
    ],
    [
      {
        values: [
          [1, 2],
          [3, 4],
        ],
      },
      [
        [1, 2],
        [3, 4],
      ],
    ],
  ])("in JSON stays whole: %j", (lists, axes) => {
    expect(decode({ time: SENT / 1e6, rate: 50_000, ...lists })).toEqual({
      blocks: [{ time: SENT, rate: 50_000, axes }],
      rejected: [],
    });
  });

  test("of packed integers is scaled and parted into its axes, and with no time it ends as it arrives", () => {
    expect(decode(packed()).blocks).toEqual([
      {
        time: SENT,
        rate: 50_000,
        axes: [
          [1, 3],
          [-2, 4],
        ],
      },
    ]);
    expect(decode(packed({ time: 0 })).blocks[0].time).toBe(NOW - 20);
  });

  test("of packed floats comes back as it was, with what cannot be a reading as missing", () => {
    const axes = [Float32Array.of(0.25, NaN, Infinity, 1e30)];
    expect(decode(packBlock({ time: SENT + 7, rate: 25_600.5, axes }))).toEqual({
      blocks: [{ time: SENT + 7, rate: 25_600.5, axes: [[0.25, NaN, NaN, NaN]] }],
      rejected: [expect.stringContaining("too large")],
    });
  });

  test.each([
    [{ rate: 100, x: [1, 2], y: [1] }, "the same number of values in each"],
    [
      {
        rate: 100,
        values: [
          [1, 2],
          [1, 2],
          [1, 2],
          [1, 2],
        ],
      },
      "1 to 3 axes",
    ],
    [{ rate: 2e6, values: [1] }, '"rate" from 1 to'],
    [packed({ version: 2 }), "version 2 cannot be read"],
    [packed({ encoding: 7 }), "0 (float32) or 1 (int16)"],
    [packed({ axes: 0 }), "1 to 3 axes, not 0"],
    [packed({ rate: NaN }), "not NaN"],
    [packed({ scale: 0 }), "scale"],
    [packed({ values: [1, 2, 3] }), "ends in the middle of a frame"],
    [packed().subarray(0, 20), "needs a header of 32 bytes"],
  ])("that is wrong is rejected with its cause: %#", (payload, cause) => {
    expect(decode(payload)).toEqual({ blocks: [], rejected: [expect.stringContaining(cause)] });
  });

  test("that is damaged anywhere is read or rejected, and never throws", () => {
    const damage = fc.array(fc.tuple(fc.integer({ min: 3, max: 39 }), fc.nat(255)), { maxLength: 6 });
    fc.assert(
      fc.property(damage, fc.integer({ min: 3, max: 40 }), (changes, length) => {
        const bytes = packed();
        for (const [offset, byte] of changes) bytes[offset] = byte;
        const { blocks, rejected } = decode(bytes.subarray(0, length));
        expect(blocks.length + rejected.length).toBeGreaterThan(0);
        for (const { time } of blocks) expect(Number.isSafeInteger(time)).toBe(true);
      }),
    );
  });
});

describe("what the history keeps of a block", () => {
  const kept = (rate, axes, values = {}) => storedPartsOf({ time: SENT, values, waveform: { rate, axes } });

  test("is the extremes of each tenth of a second, over every axis, at their own times", () => {
    const [x, y] = [tones(1, 50_000, [130, 1]), tones(1, 50_000, [70, 2])];
    [x[12_345], y[40_000]] = [17.3, -9.1];
    const outline = kept(50_000, [x, y]);
    expect(outline).toHaveLength(20);
    expect(outline).toContainEqual({ time: SENT + 246_900, values: { acceleration: 17.3 } });
    expect(outline).toContainEqual({ time: SENT + 800_000, values: { acceleration: -9.1 } });
  });

  test("is every value of a slow one, after the sample's own values", () => {
    expect(kept(10, [Float32Array.of(0.1, NaN, 3)], { speed: 90 })).toEqual([
      { time: SENT, values: { speed: 90 } },
      { time: SENT, values: { acceleration: 0.1 } },
      { time: SENT + 200_000, values: { acceleration: 3 } },
    ]);
  });
});
