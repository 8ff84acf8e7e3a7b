import fc from "fast-check";
import { expect, test } from "vitest";
import { Batch } from "../../server/core/machines/batch";
import { loadedAt, rodStringOf } from "../../server/core/machines/drill/string-model";
import { hazardsAt } from "../../server/core/machines/stability";
import { Monitor } from "../../server/core/monitor/monitor";
import { DECKED, machineOf, SPLINED } from "../support/machines";
import { surfaces } from "../support/offline";
import { START, watch } from "../support/shift";

const RIG = `${DECKED}thresholds: { usualVibration: 2 mm/s }
channels:
  power: { formula: torque * speed / 1 rad }
checks:
  hard-work: { channel: power, above: { medium: 70 kW } }
`;

const MACHINES = {
  "a rig with a deck, a formula and a check": {
    text: RIG,
    values: {
      speed: fc.constantFrom(0, 60, 97, 125, 150, 190),
      feed: fc.constantFrom(0, 140e3, 260e3),
      torque: fc.constantFrom(2e3, 8e3),
      vibration: fc.constantFrom(2, 5, 12),
      depth: fc.constantFrom(12, 15, 17),
    },
    rules: ["critical-speed", "hard-work", "no-data", "overspeed"],
  },
  "a splined saw": {
    text: SPLINED,
    values: {
      speed: fc.integer({ min: 0, max: 36 }).map((hundreds) => 100 * hundreds),
      rimTemperature: fc.constantFrom(20, 26, -127),
      power: fc.constantFrom(10e3, 60e3),
    },
    rules: ["critical-speed", "no-data", "overspeed"],
  },
};

/** A simulated shift at 5 Hz, in which any channel may drop out for a stretch. */
function rowsOf(stretches) {
  let time = START;
  return stretches.flatMap(({ seconds, gap, values, missing }) => {
    time += gap * 1e6;
    const sent = Object.fromEntries(Object.entries(values).filter(([name]) => name !== missing));
    return Array.from({ length: 5 * seconds }, () => ({ time: (time += 2e5), values: sent }));
  });
}

/** They come in the one `Batch` that a decoder fills again and again, by default at the time of its last row. */
function judged(machine, rows, sizes, arrivalOf = (time) => time) {
  const [changes, zones] = [[], []];
  const monitor = new Monitor({
    machine,
    surfaces,
    startedAt: arrivalOf(START),
    onAlarm: (alarm, change) => changes.push({ ...alarm, change }),
    onZone: (span) => zones.push(span),
  });
  const batch = new Batch();
  for (let next = 0, cut = 0; next < rows.length; next += batch.length) {
    batch.clear();
    rows.slice(next, next + sizes[cut++ % sizes.length]).forEach((row) => batch.addSample(row));
    monitor.judge(batch, arrivalOf(batch.times[batch.length - 1]));
  }
  monitor.lose([], arrivalOf(rows.at(-1).time));
  return { changes, zones };
}

/** An hour late, and at a hundred times the pace. */
const catchingUp = (time) => START + 3600e6 + (time - START) / 100;

test.each(Object.entries(MACHINES))("%s alarms alike however its rows are cut into batches", (_, kind) => {
  const machine = machineOf(kind.text);
  const stretch = fc.record({
    seconds: fc.integer({ min: 1, max: 14 }),
    gap: fc.constantFrom(0, 0, 0, 30),
    values: fc.record(kind.values),
    missing: fc.option(fc.constantFrom(...Object.keys(kind.values)), { freq: 2 }),
  });
  const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 13, max: 400 })), {
    minLength: 1,
  });
  const raised = new Set();
  fc.assert(
    fc.property(fc.array(stretch, { minLength: 2, maxLength: 10 }), sizes, (stretches, cuts) => {
      const rows = rowsOf(stretches);
      const oneByOne = judged(machine, rows, [1]);
      for (const { rule } of oneByOne.changes) raised.add(rule);
      expect(judged(machine, rows, cuts)).toEqual(oneByOne);
      expect(judged(machine, rows, cuts, catchingUp)).toEqual(oneByOne);
    }),
    { numRuns: 100 },
  );
  expect([...raised]).toEqual(expect.arrayContaining(kind.rules));
});

test("the rules' short cuts find just what the zones of a map hold", () => {
  const text = DECKED.replace("pulsation: measured", "pulsation: 30 %\n  hammerRate: 4 Hz");
  const drill = machineOf(text);
  const string = rodStringOf(drill, 2, surfaces);
  const found = new Set();
  const setting = fc.record({
    speed: fc.integer({ min: 10, max: 160 }),
    feed: fc.integer({ min: 40e3, max: 267e3 }),
    depth: fc.integer({ min: 100, max: 185 }).map((tenths) => tenths / 10),
  });
  fc.assert(
    fc.property(setting, ({ speed, feed, depth }) => {
      const rig = watch(text);
      rig.run({ seconds: 1, speed, feed, depth, rods: 2 });
      const hazards = hazardsAt(loadedAt(drill, string, depth), { rpm: speed, load: feed });
      const rules = [...new Set(hazards.map(({ rule }) => rule))].sort();
      for (const rule of rules) found.add(rule);
      expect(
        rig
          .view()
          .conditions.map(({ rule }) => rule)
          .sort(),
      ).toEqual(rules);
    }),
    { numRuns: 60 },
  );
  expect([...found]).toEqual(expect.arrayContaining(["critical-speed", "parametric"]));
});

test("the rows of a machine that is catching up wait for the next tick at most, and live ones not at all", () => {
  const sendAt = (lateness) => {
    const { monitor } = watch(RIG);
    const batch = new Batch();
    for (let second = 0; second < 5; second++) {
      batch.clear();
      batch.addSample({ time: START + second * 1e6, values: { speed: 190, feed: 0, torque: 0 } });
      monitor.judge(batch, START + lateness + 4e6);
    }
    const waiting = monitor.unjudgedSince;
    monitor.tick(START + lateness + 4.25e6);
    return [waiting, monitor.unjudgedSince, monitor.alarms.open.map(({ rule }) => rule)];
  };
  expect(sendAt(0)).toEqual([undefined, undefined, ["overspeed"]]);
  expect(sendAt(60e6)).toEqual([START + 1e6, undefined, ["overspeed"]]);
});
