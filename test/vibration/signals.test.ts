import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { analyseWindow } from "../../server/core/machines/vibration/analysis";
import { frequenciesOf } from "../../server/core/physics/signals/graded";
import { columnsOf, traceOf } from "../../server/services/waveforms/traces";
import { near } from "../support/near";
import { amplitudeFor, housing, tones } from "../support/waveforms";

const analyse = (rate, axes, rpm = undefined) =>
  analyseWindow({ seconds: [{ time: 0, rate, axes }], rpm, bearings: [], wantsSpectra: true });

function highestOf(spectrum) {
  const amplitude = Math.max(...spectrum.amplitudes);
  return { amplitude, hertz: frequenciesOf(spectrum)[spectrum.amplitudes.indexOf(amplitude)] };
}

describe("known tones", () => {
  test("a tone has the RMS, peak, crest factor and kurtosis of a sine, whatever gravity adds", () => {
    const { features } = analyse(12_000, [tones(1, 12_000, [50, 4], [0, 9.81])]);
    expect(features).toEqual({
      vibration: near(4000 / (2 * Math.PI * 50) / Math.SQRT2, 0.001),
      accelerationRms: near(4 / Math.SQRT2, 0.001),
      accelerationPeak: near(4, 0.001),
      accelerationCrest: near(Math.SQRT2, 0.001),
      accelerationKurtosis: near(1.5, 0.001),
      accelerationRate: 12_000,
    });
  });

  test("noise has a kurtosis of 3, and knocks have more", () => {
    const kurtosisOf = (running) => analyse(12_000, [housing({ tones: [] })(1, running)]).features.accelerationKurtosis;
    expect(kurtosisOf({ rpm: 1800 })).toEqual(near(3, 0.03));
    expect(kurtosisOf({ rpm: 1800, defect: { part: "outerRace", amplitude: 10 } })).toBeGreaterThan(8);
  });

  test("a tone reads its amplitude and its velocity within 1 %, on a bin or between two, at any rate", () => {
    const cases = [fc.constantFrom(2560, 4096, 12_000, 25_600, 50_000), fc.double({ min: 14, max: 990, noNaN: true })];
    const property = fc.property(...cases, (rate, hertz) => {
      const { features, spectra } = analyse(rate, [tones(1, rate, [hertz, amplitudeFor(5, hertz)])]);
      expect(features.vibration).toEqual(near(5, 0.01));
      const line = highestOf(spectra.amplitude[0]);
      expect(line.amplitude).toEqual(near(amplitudeFor(5, hertz), 0.01));
      expect(Math.abs(line.hertz - hertz)).toBeLessThanOrEqual(0.5);
    });
    fc.assert(property, { numRuns: 25 });
  });

  test("a line far up, where bins are grouped, keeps its amplitude and its place", () => {
    const [spectrum] = analyse(50_000, [tones(1, 50_000, [21_234.5, 3])]).spectra.amplitude;
    expect(highestOf(spectrum)).toEqual({ amplitude: near(3, 0.01), hertz: near(21_234.5, 0.001) });
    expect(spectrum.amplitudes.length).toBeLessThan(7000);
  });

  test("velocity counts from 10 to 1000 Hz, and from 2 Hz under 600 rpm", () => {
    const mixed = tones(2, 8000, ...[5, 40, 300, 1500].map((hertz) => [hertz, amplitudeFor(3, hertz)]));
    expect(analyse(8000, [mixed], 1500).features.vibration).toEqual(near(3 * Math.sqrt(2), 0.01));
    expect(analyse(8000, [mixed], 300).features.vibration).toEqual(near(3 * Math.sqrt(3), 0.01));
  });

  test("the envelope of a modulated carrier has the modulation's line, at its true amplitude", () => {
    // 2(1 + 0.5 cos 107.3t) cos 3000t
    const { spectra } = analyse(12_000, [tones(2, 12_000, [3000, 2], [2892.7, 0.5], [3107.3, 0.5], [30, 20])]);
    expect(highestOf(spectra.envelope[0])).toEqual({ amplitude: near(1, 0.01), hertz: near(107.3, 0.003) });
  });

  test("the velocity spectrum and a waterfall's columns are in mm/s, peak", () => {
    const trace = traceOf(analyse(4096, [tones(2, 4096, [50.5, amplitudeFor(2, 50.5)])]).spectra, "velocity", 0);
    const columns = columnsOf(trace, 500, 100);
    expect(columns[10]).toEqual(near(2 * Math.SQRT2, 0.01));
    expect(Math.max(...columns.slice(12))).toBeLessThan(0.01);
  });
});

describe("axes and gaps", () => {
  test("each feature is that of the worst axis, and each axis has its spectrum", () => {
    const axes = [tones(1, 8000, [20, amplitudeFor(6, 20)]), tones(1, 8000, [900, 10]), new Float32Array(8000)];
    const { features, spectra } = analyse(8000, axes);
    expect(features).toMatchObject({ vibration: near(6, 0.01), accelerationPeak: near(10, 0.01) });
    expect(spectra.amplitude.slice(0, 2).map((axis) => Math.round(highestOf(axis).hertz))).toEqual([20, 900]);
  });

  test("a dead sensor gives zeros, and no NaN", () => {
    const { features } = analyse(8000, [new Float32Array(8000).fill(9.81)]);
    expect(features).toMatchObject({ accelerationRms: 0, accelerationCrest: 0, accelerationKurtosis: 0 });
    expect(features.vibration).toBeLessThan(1e-6);
  });

  test("a few missing values are bridged, and an axis that misses many is left out", () => {
    const withGaps = (every) =>
      tones(1, 8000, [50, amplitudeFor(5, 50)], [0, 9.81]).map((value, index) => (index % every === 0 ? NaN : value));
    expect(analyse(8000, [withGaps(100)]).features.vibration).toEqual(near(5, 0.01));
    expect(analyse(8000, [withGaps(10)]).features).toEqual({});
  });
});
