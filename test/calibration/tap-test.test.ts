import { describe, expect, test } from "vitest";
import { tapTestOf } from "../../server/services/calibration/tap-test";
import { HAMMERED, machineOf, RIG, SAW, SPLINED } from "../support/machines";
import { whirlwatch } from "../support/processes";
import { scratchFile } from "../support/scratch";
import { rolled, tapped } from "./taps";

const saw = machineOf(SAW);
const { first, others } = rolled(saw.blade, { along: 0.4, gain: 0.4 });
const tones = [...first, ...others];
const byMode = ({ modes }) => Object.fromEntries(modes.map((mode) => [mode.nodalDiameters, mode.measuredHz]));
const within = (share, hertz) => expect.toSatisfy((measured) => Math.abs(measured / hertz - 1) < share);
const keyModes = (truth) => Object.fromEntries([2, 3, 4].map((n) => [n, within(0.005, truth[n])]));

describe("a tap test", () => {
  test.each([
    ["one tap", {}],
    ["a tap at the very start", { taps: [0] }],
    ["several taps", { taps: [0.3, 1.6, 2.9], seconds: 5 }],
    ["a sound card's rate", { rate: 44_100 }],
  ])("finds the modes of a rolled blade, among hum and modes with nodal circles, from %s", (_, recording) => {
    const found = tapTestOf(saw, tapped(tones, recording));
    expect(byMode(found)).toMatchObject(keyModes(first));
    for (const { nodalDiameters, measuredHz } of found.modes)
      expect(measuredHz).toEqual(within(0.025, first[nodalDiameters]));
    expect(found.tonesHz).not.toContainEqual(within(0.01, 50));
    expect(found.criticalRpm.after).toBeGreaterThan(1.1 * found.criticalRpm.before);
  });

  test.each([
    ["splined", SPLINED],
    ["hammered", HAMMERED],
  ])("finds those of a %s blade", (_, text) => {
    const blade = rolled(machineOf(text).blade, { along: 0.4, gain: 0.2 });
    const ringing = [...blade.first, ...blade.others].filter((hertz) => hertz > 1);
    expect(byMode(tapTestOf(machineOf(text), tapped(ringing, { seconds: 6 })))).toMatchObject(keyModes(blade.first));
  });

  test("leaves a blade that was never rolled as it is", () => {
    const plain = rolled(saw.blade, { along: 0.4, gain: 0 });
    const { before, after } = tapTestOf(saw, tapped([...plain.first, ...plain.others])).criticalRpm;
    expect(after).toEqual(within(0.005, before));
  });

  test.each([
    ["noise and hum", tapped([]), /nothing rings|no time to ring/],
    ["a bell", tapped([110, 220, 264, 330, 440]), "the tones do not fit this blade"],
    ["a thinner blade", tapped(tones.map((hertz) => 0.75 * hertz)), "the tones do not fit this blade"],
    ["a tap that misses a mode", tapped(tones.filter((hertz) => hertz !== first[3])), "the tones do not fit"],
    ["a tap that is cut off", tapped(tones, { taps: [2.8] }), "the blade has no time to ring"],
    ["an empty file", tapped([], { seconds: 0 }), "the recording is silent"],
    ["text", Buffer.from("time,speed"), "this is not a WAV file"],
  ])("proposes nothing from %s", (_, wav, error) => {
    expect(() => tapTestOf(saw, wav)).toThrow(error);
  });

  test("is for saws", () => {
    expect(() => tapTestOf(machineOf(RIG), tapped(tones))).toThrow("a tap test is for a saw");
  });

  test("prints a line that the machine's file takes", async () => {
    const [wav, file] = [scratchFile("tap.wav", tapped(tones)), scratchFile("saw.yaml", SAW)];
    const { stdout } = await whirlwatch("tap-test", wav, "--machine", file);
    const { tapTest } = machineOf(SAW + stdout.trimEnd().split("\n").at(-1)).blade;
    expect(tapTest[2] / (2 * Math.PI)).toEqual(within(0.005, first[2]));
  });
});
