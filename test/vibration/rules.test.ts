import { describe, expect, test } from "vitest";
import { analyseWindow } from "../../server/core/machines/vibration/analysis";
import { machineOf, RIG } from "../support/machines";
import { near } from "../support/near";
import { START, watch } from "../support/shift";
import { amplitudeFor, blocksOf, housing, MOTOR, partsNamedIn, tones } from "../support/waveforms";

const FAN = "id: fan\nkind: generic\nvibration: { power: 75 kW, support: rigid }\n";
const INNER = { rpm: 1800, defect: { part: "innerRace", amplitude: 10, slip: -0.01 } };

/** A machine under watch that is sent blocks, each as its first value is measured. */
function listen(text, options = {}) {
  const features = [];
  const onComputed = (sample) => "accelerationRms" in sample.values && features.push(sample);
  const shift = watch(text, { onComputed, ...options });
  let now = START;
  const take = (sample, arrival = sample.time) => shift.monitor.judgeSample(sample, (now = arrival));
  return {
    ...shift,
    features,
    take,
    send: (axis, { at = 0, ...cut } = {}) =>
      blocksOf([axis], { start: START + at * 1e6, ...cut }).forEach((sample) => take(sample)),
    view: () => shift.monitor.view(now),
  };
}

describe("the vibration rule", () => {
  test.each([
    ["power: 500 kW, support: rigid", 4.5, 7.1],
    ["power: 500 kW, support: flexible", 7.1, 11],
    ["power: 300 kW, support: rigid", 2.8, 4.5],
    ["power: 15 kW, support: flexible", 4.5, 7.1],
    ["medium: 0.5 in/s, high: 20 mm/s", 12.7, 20],
  ])("with %s, it is medium past %d mm/s and high past %d", (limits, medium, high) => {
    const fan = watch(`id: fan\nkind: generic\nvibration: { ${limits} }`);
    fan.run({ seconds: 5, vibration: medium });
    expect(fan.alarms()).toEqual([]);
    fan.run({ seconds: 5, vibration: medium + 0.1 });
    expect(fan.alarms()).toMatchObject([{ rule: "vibration", priority: "medium", raisedAt: 7 }]);
    fan.run({ seconds: 5, vibration: high + 0.1 });
    expect(fan.alarms()).toMatchObject([{ priority: "high" }]);
    fan.run({ seconds: 10, vibration: 0.99 * medium });
    expect(fan.alarms()).toMatchObject([{ priority: "medium", clearedAt: null }]);
    fan.run({ seconds: 10, vibration: 0.9 * medium });
    expect(fan.alarms()).toMatchObject([{ clearedAt: 30 }]);
  });

  test("a waveform raises it too, and the alarm names the zone", () => {
    const fan = listen(FAN);
    fan.send(tones(4, 12_000, [25, amplitudeFor(5, 25)]));
    expect(fan.alarms()).toMatchObject([{ rule: "vibration", priority: "high", raisedAt: near(3, 0.001) }]);
    expect(fan.alarms()[0].message).toMatch(/5\.0 mm\/s RMS is above the limit of 4\.5 mm\/s, .* zone D /);
    expect(fan.view().figures).toMatchObject([{ value: 2.8, note: "now in ISO zone D" }]);
  });

  test("a sensor's own vibration is not mixed with the waveform's", () => {
    const fan = listen(FAN);
    fan.send(tones(4, 12_000, [25, amplitudeFor(5, 25)]), { values: { vibration: 1 } });
    expect(fan.features.map(({ values }) => values.vibration)).toEqual(new Array(4).fill(undefined));
    expect(fan.alarms()).toEqual([]);
  });

  test("it says what it cannot see, and a waveform that stops is not ok", () => {
    const fan = listen(FAN);
    expect(fan.view().blind).toMatchObject([
      { rule: "vibration", why: "Neither vibration nor acceleration is arriving." },
    ]);
    fan.send(tones(2, 800, [25, 0.1]), { rate: 800, values: { speed: 1500 } });
    expect(fan.view()).toMatchObject({
      state: "ok",
      blind: [{ why: expect.stringContaining("nothing above 400 Hz") }],
    });
    for (let second = 2; second < 20; second++) fan.take({ time: START + second * 1e6, values: { speed: 1500 } });
    expect(fan.alarms()).toMatchObject([{ rule: "no-data", message: expect.stringContaining("No vibration") }]);
  });

  test("a formula check can use a feature", () => {
    const motor = listen(
      "id: motor\nkind: generic\nchecks:\n  knocking: { channel: accelerationKurtosis, above: { medium: 6 } }",
    );
    motor.send(housing()(4, INNER));
    expect(motor.alarms()).toMatchObject([{ rule: "knocking" }]);
  });
});

describe("the bearing rule", () => {
  test.each(["outerRace", "innerRace", "roller", "cage"])("its alarm names the %s and no other part", (part) => {
    const motor = listen(MOTOR);
    motor.send(housing()(4, { rpm: 1800, defect: { part, amplitude: 10 } }), { values: { speed: -1800 } });
    expect(motor.alarms()).toMatchObject([{ rule: "bearing", message: expect.stringContaining("drive end") }]);
    expect(partsNamedIn(motor.alarms()[0])).toEqual([part]);
  });

  test("the alarm stands while the machine rests, and clears once the bearing runs sound", () => {
    const [motor, sensor] = [listen(MOTOR), housing()];
    motor.send(sensor(4, INNER), { values: { speed: 1800 } });
    motor.send(sensor(15, { rpm: 0 }), { at: 4, values: { speed: 0 } });
    expect(motor.alarms()).toMatchObject([{ rule: "bearing", clearedAt: null }]);
    motor.send(sensor(9, { rpm: 1800 }), { at: 19, values: { speed: 1800 } });
    expect(motor.alarms()).toMatchObject([{ rule: "bearing", clearedAt: near(26, 0.001) }]);
  });

  test("it is withdrawn when the bearing is taken out of the file", () => {
    const motor = listen(MOTOR);
    motor.send(housing()(4, INNER), { values: { speed: 1800 } });
    motor.monitor.reconfigure(machineOf("id: motor\nkind: generic"), START + 4e6);
    expect(motor.alarms()).toMatchObject([{ state: "cleared" }]);
  });

  test("a slow shaft gets a longer window, on a rig as on any machine", () => {
    const bearing = "{ name: head, rollers: 9, rollerDiameter: 0.3126 in, pitchDiameter: 1.537 in, ratio: 2 }";
    const rig = listen(`${RIG}bearings: [${bearing}]`);
    const values = housing({ rate: 2000, resonance: 600 })(12, { ...INNER, rpm: 120 });
    rig.send(values, { rate: 2000, values: { speed: 60, feed: 100e3 } });
    expect(rig.alarms().map(partsNamedIn)).toEqual([["innerRace"]]);
  });

  test.each([
    [{}, 12_000, "no speed is arriving"],
    [{ speed: 1800 }, 2000, "sampled at 2925 Hz or more, and it comes at 2000 Hz"],
    [{ speed: 20 }, 2000, "turns too slowly"],
  ])("with %o at %d Hz, it says that it is blind", (values, rate, why) => {
    const motor = listen(MOTOR);
    expect(motor.view().blind).toMatchObject([{ rule: "bearing", why: "No acceleration is arriving." }]);
    motor.send(tones(2, rate, [30, 1]), { rate, values });
    expect(motor.view().blind).toMatchObject([{ rule: "bearing", why: expect.stringContaining(why) }]);
  });

  test("a run-up is not searched, and a line on a multiple of the shaft is owned up to", () => {
    const motor = listen(MOTOR.replace("9, rollerDiameter: 0.3126", "8, rollerDiameter: 0.384"));
    const blocks = blocksOf([tones(6, 12_000, [30, 1])], { start: START });
    const take = (from, to) =>
      blocks.slice(from, to).forEach((block, index) => {
        motor.take({ ...block, values: { speed: Math.min(1800, 1000 + 100 * (from + index)) } });
      });
    take(0, 8);
    expect(motor.view().blind).toMatchObject([{ why: expect.stringContaining("once the speed is steady") }]);
    take(8, 24);
    expect(motor.view().blind.map(({ why }) => why.split(" knocks ")[1].slice(0, 4))).toEqual(["3.00", "5.00"]);
  });
});

describe("blocks", () => {
  const values = housing()(5, INNER);
  function sentIn(length, options) {
    const motor = listen(MOTOR, options);
    motor.send(values, { length, values: { speed: 1800 } });
    return motor;
  }
  const expected = sentIn(3000);

  test.each([120, 1024, 12_000, 60_000])("of %d values give the same features and alarm as any others", (length) => {
    const motor = sentIn(length);
    expect(motor.features.map((sample) => sample.values)).toEqual(expected.features.map((sample) => sample.values));
    expect(motor.alarms()).toMatchObject([{ message: expected.alarms()[0].message, raisedAt: near(3, 0.0001) }]);
  });

  test("give the same when they are analysed elsewhere and late", async () => {
    const motor = sentIn(3000, { analyser: async (job) => analyseWindow(structuredClone(job)) });
    expect(motor.features).toEqual([]);
    await motor.monitor.flush();
    expect(motor.features).toEqual(expected.features);
    expect(motor.alarms()).toEqual(expected.alarms());
  });

  test("that come after the speeds of their time raise the alarm all the same", () => {
    const motor = listen(MOTOR);
    motor.take({ time: START + 5e6, values: { speed: 1800 } });
    motor.take(blocksOf([values], { start: START, length: 60_000 })[0], START + 5e6);
    expect(motor.alarms()).toMatchObject([{ rule: "bearing", raisedAt: near(3, 0.0001) }]);
  });

  test("that come twice, or a little off their time, are analysed once and as one waveform", () => {
    const motor = listen(MOTOR);
    blocksOf([values], { start: START, values: { speed: 1800 } }).forEach((block, index) => {
      const jittered = { ...block, time: block.time + (index % 3) * 20_000 };
      [jittered, jittered].forEach((sample) => motor.take(sample));
    });
    expect(motor.features.map((sample) => sample.values)).toEqual(expected.features.map((sample) => sample.values));
  });

  test("are not joined across a gap, and a snapshot under a second is analysed when the next comes", () => {
    const fan = listen(FAN);
    for (const at of [0, 3, 6]) fan.send(tones(0.4, 12_000, [100, amplitudeFor(at + 1, 100)]), { at, length: 4800 });
    expect(fan.features.map((sample) => sample.values.vibration)).toEqual([near(1, 0.01), near(4, 0.01)]);
  });

  test("hold back a rig's other alarms only briefly when the analysis hangs, and their queue is bounded", () => {
    const rig = listen(RIG, { analyser: () => new Promise(() => {}) });
    rig.send(tones(130, 100, [5, 1]), { rate: 100, length: 100, values: { speed: 96, feed: 200e3 } });
    rig.monitor.tick(START + 130e6);
    expect(rig.alarms()).toContainEqual(expect.objectContaining({ rule: "critical-speed", raisedAt: near(2, 0.1) }));
    expect(rig.view().notices).toContainEqual(expect.stringContaining("faster than it can be analysed"));
  });

  test("go on being analysed after a window fails", async () => {
    let calls = 0;
    const analyser = (job) => (calls++ === 0 ? Promise.reject(new Error("out of memory")) : analyseWindow(job));
    const motor = sentIn(3000, { analyser });
    await motor.monitor.flush();
    expect(motor.features).toHaveLength(4);
    expect(motor.view().notices).toEqual(["Acceleration could not be analysed: out of memory."]);
  });
});
