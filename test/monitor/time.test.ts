import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cachedSurfaces } from "../../server/core/machines/surfaces";
import { Monitor } from "../../server/core/monitor/monitor";
import { machineOf, PUMP, RIG } from "../support/machines";
import { alarmsOn } from "../support/offline";
import { START, watch } from "../support/shift";

const CALM = { speed: 50, feed: 200e3 };
const CRITICAL = { speed: 97, feed: 200e3 };

describe("silence is never ok", () => {
  test("a machine that has never spoken has no data at once, and an alarm after 10 s", () => {
    const rig = watch(RIG);
    expect(rig.view().state).toBe("no-data");
    rig.fallSilent(11);
    expect(rig.alarms()).toMatchObject([{ rule: "no-data", priority: "medium", raisedAt: 10 }]);
    rig.run({ seconds: 10, ...CALM });
    expect(rig.alarms()).toMatchObject([{ clearedAt: 16 }]);
  });

  test("when the feed stops and the speed goes on, the alarm names it and an active alarm stands", () => {
    const rig = watch(RIG);
    rig.run({ seconds: 10, ...CRITICAL });
    rig.run({ seconds: 11, feed: undefined });
    rig.run({ seconds: 30, speed: 50 });
    expect(rig.view()).toMatchObject({
      state: "no-data",
      channels: { feed: { stale: true }, speed: { stale: false } },
    });
    expect(rig.alarms()).toMatchObject([
      { rule: "critical-speed", clearedAt: null },
      { rule: "no-data", raisedAt: 19.5, message: expect.stringContaining("No feed") },
    ]);
  });

  test("a channel that no rule needs goes stale without an alarm", () => {
    const rig = watch(RIG);
    rig.run({ seconds: 5, ...CALM, torque: 4000 });
    rig.run({ seconds: 30, torque: undefined });
    expect(rig.view()).toMatchObject({ state: "ok", channels: { torque: { value: 4000, stale: true } } });
    expect(rig.alarms()).toEqual([]);
  });

  test("a slow sender gets three of its intervals, once its pace is known", () => {
    const rig = watch(RIG);
    rig.run({ seconds: 600, every: 30, ...CALM });
    const before = rig.alarms().length;
    rig.fallSilent(59);
    expect(rig.view().state).toBe("ok");
    rig.fallSilent(2);
    expect(rig.alarms().slice(before)).toMatchObject([{ rule: "no-data", raisedAt: 660 }]);
    expect(before).toBe(1);
  });

  test("a machine with no model is watched for silence too", () => {
    const pump = watch(PUMP);
    pump.run({ seconds: 20, oilPressure: 4 });
    expect(pump.view()).toMatchObject({ state: "ok", channels: { oilPressure: { unit: "bar" } } });
    pump.fallSilent(11);
    expect(pump.alarms()).toMatchObject([{ rule: "no-data" }]);
  });

  test("a machine whose limits cannot be computed is not ok, and says why", async () => {
    const rig = watch(RIG, { surfaces: () => Promise.reject(new Error("out of memory")) });
    await rig.monitor.flush();
    rig.run({ seconds: 5, ...CALM });
    expect(rig.view()).toMatchObject({ state: "no-data", notices: [expect.stringContaining("out of memory")] });
    expect(rig.alarms()).toMatchObject([{ rule: "not-judged", message: expect.stringContaining("out of memory") }]);
  });
});

describe("samples are judged on their own time", () => {
  test("late data raises its alarm at its own time, and the view says how far behind it is", () => {
    const rig = watch(RIG);
    rig.run({ seconds: 20, behind: 3600, ...CRITICAL });
    expect(rig.alarms()).toMatchObject([{ rule: "critical-speed", raisedAt: -3598 }]);
    expect(rig.view()).toMatchObject({ state: "danger", behindSeconds: 3600 });
  });

  test("a straggler does not move the live state", () => {
    const rig = watch(RIG);
    rig.run({ seconds: 20, ...CALM });
    rig.monitor.judgeSample({ time: START + 1, values: CRITICAL }, rig.now());
    expect(rig.view()).toMatchObject({ state: "ok", channels: { speed: { value: 50 } } });
    expect(rig.view().notices).toEqual([expect.stringContaining("stored, but not judged")]);
  });

  test("of two values for one time, the later counts", () => {
    const rig = watch(RIG);
    for (const values of [CALM, CRITICAL]) rig.monitor.judgeSample({ time: START, values }, START);
    expect(rig.view().state).toBe("danger");
  });

  test("two senders whose clocks disagree are named as the cause of the blindness", () => {
    const rig = watch(RIG);
    rig.run({ seconds: 1, speed: 97 });
    rig.monitor.judgeSample({ time: rig.now() - 30e6, values: { feed: 200e3 } }, rig.now());
    expect(rig.view()).toMatchObject({
      state: "no-data",
      notices: [expect.stringContaining("times of feed are 30 s behind")],
    });
  });

  test("channels that come in separate batches raise the alarms that they would raise together", () => {
    const machine = machineOf(RIG);
    const surfaces = cachedSurfaces();
    const scene = fc.record({
      batch: fc.integer({ min: 3, max: 10 }),
      order: fc.constantFrom(["speed", "feed"], ["feed", "speed"]),
      excursion: fc.constantFrom({ speed: 97 }, { feed: 700e3 }),
      from: fc.integer({ min: 1, max: 30 }),
      seconds: fc.integer({ min: 4, max: 12 }),
    });
    const property = fc.property(scene, ({ batch, order, excursion, from, seconds }) => {
      const samples = Array.from({ length: 20 * batch }, (_, second) => ({
        time: START + second * 1e6,
        values: { speed: 20, feed: 200e3, ...(second >= from && second < from + seconds && excursion) },
      }));
      const alarms = new Map();
      const monitor = new Monitor({
        machine,
        surfaces,
        startedAt: START,
        onAlarm: (alarm) => alarms.set(alarm.id, alarm),
      });
      for (let first = 0; first < samples.length; first += batch) {
        order.forEach((channel, turn) => {
          const arrival = START + (first + batch + turn) * 1e6;
          monitor.tick(arrival);
          for (const { time, values } of samples.slice(first, first + batch))
            monitor.judgeSample({ time, values: { [channel]: values[channel] } }, arrival);
        });
      }
      const raised = (all) =>
        all
          .filter(({ rule }) => rule !== "no-data")
          .map(({ id }) => id)
          .sort();
      expect(raised([...alarms.values()])).toEqual(raised(alarmsOn(samples, machine)));
    });
    fc.assert(property, { numRuns: 40 });
  });

  test("a clock that is set back is followed once the live data is stale", () => {
    const rig = watch(RIG);
    rig.run({ seconds: 20, ...CALM });
    rig.run({ seconds: 20, behind: 3600, ...CRITICAL });
    expect(rig.view()).toMatchObject({
      state: "danger",
      notices: expect.arrayContaining([expect.stringContaining("went back")]),
    });
  });

  test("a restart neither raises an active alarm again nor forgets that it was acknowledged", () => {
    const before = watch(RIG);
    before.run({ seconds: 10, ...CRITICAL });
    before.acknowledge();
    const after = watch(RIG, { restored: before.monitor.alarms.open });
    after.run({ seconds: 30, ...CRITICAL });
    expect(after.alarms()).toEqual([]);
    after.run({ seconds: 10, ...CALM });
    expect(after.alarms()).toMatchObject([{ id: before.alarms()[0].id, state: "cleared" }]);
  });

  test("any recording gives the same alarms offline, at any pace, and with surfaces that are built late", async () => {
    const stretch = fc.record({
      gap: fc.constantFrom(0, 0, 0, 4, 15),
      seconds: fc.integer({ min: 1, max: 20 }),
      values: fc.record(
        {
          speed: fc.constantFrom(0, 32, 50, 80, 97),
          feed: fc.constantFrom(0, 200e3, 340e3),
          rods: fc.constantFrom(2, 3),
        },
        { requiredKeys: ["speed"] },
      ),
    });
    const machine = machineOf(RIG);
    const built = cachedSurfaces();
    const slowly = async (model, order) => built(model, order);

    const property = fc.asyncProperty(
      fc.array(stretch, { minLength: 1, maxLength: 12 }),
      fc.constantFrom(1, 7, 400),
      async (stretches, pace) => {
        let time = START;
        const samples = [...stretches, { gap: 0, seconds: 1, values: CALM }].flatMap(({ gap, seconds, values }) => {
          time += gap * 1e6;
          return Array.from({ length: seconds }, () => ({ time: (time += 1e6), values }));
        });
        const arrivalOf = (sample) => time - (time - sample.time) / pace;

        const alarms = new Map();
        let now = arrivalOf(samples[0]);
        const onAlarm = (alarm) => alarms.set(alarm.id, alarm);
        const monitor = new Monitor({ machine, surfaces: slowly, startedAt: now, onAlarm });
        for (const sample of samples) {
          for (; now < arrivalOf(sample); now += 250_000) monitor.tick(now);
          monitor.judgeSample(sample, arrivalOf(sample));
          if (sample.time % 7e6 === 0) await monitor.flush();
        }
        await monitor.flush();

        // Only the arrival clock can see total silence, which may word a no-data alarm otherwise.
        const comparable = (all) =>
          all
            .map((alarm) => (alarm.rule === "no-data" ? { ...alarm, message: "" } : alarm))
            .sort((a, b) => a.id.localeCompare(b.id));
        expect(comparable([...alarms.values()])).toEqual(comparable(alarmsOn(samples, machine)));
      },
    );
    await fc.assert(property, { numRuns: 60 });
  });
});
