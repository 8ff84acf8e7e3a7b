import { PARTS } from "../../physics/drive/bearing";
import { diagnose, type Axis, type TurningBearing } from "../../physics/drive/diagnosis";
import { at } from "../../physics/sequence";
import type { Hertz } from "../../physics/si";
import { Demodulator } from "../../physics/signals/envelope";
import { graded, type GradedSpectrum } from "../../physics/signals/graded";
import { rmsVelocity, spectrumOf, type FrequencyBand, type Signal } from "../../physics/signals/spectrum";
import { shapeOf, type Shape } from "../../physics/signals/statistics";
import { joinedBlock, lengthOf, type Block } from "../waveform";
import { defectChannel, type Feature } from "./channels";

/** Plain data, so that it can go to another thread. */
export interface WindowJob {
  /** The window, in the seconds that it was gathered in. */
  seconds: Block[];
  rpm: number | undefined;
  /** In the order of the machine's file. One that cannot be searched in this window is undefined. */
  bearings: (TurningBearing | undefined)[];
  wantsSpectra: boolean;
}

export interface WindowResult {
  /** By channel, in wire units. Empty if every axis misses too many values. */
  features: Record<string, number>;
  spectra: Spectra | undefined;
}

/** Amplitudes in m/s², one spectrum of each kind for each axis. */
export interface Spectra {
  seconds: number;
  envelopeBand: FrequencyBand;
  amplitude: GradedSpectrum[];
  envelope: GradedSpectrum[];
}

/** Gives a window's result at once, or a promise of it if the work is done on another thread. */
export type Analyser = (job: WindowJob) => WindowResult | Promise<WindowResult>;

/** An axis that misses more than this share of a window is not analysed. */
const MOST_MISSING = 0.02;
export const SEVERITY_BAND: FrequencyBand = { from: 10, to: 1000 };
const SLOW_MACHINE = { underRpm: 600, from: 2 };
const VELOCITY_SECONDS = 2;
const ENVELOPE_FROM: Hertz = 500;

export function analyseWindow({ seconds, rpm, bearings, wantsSpectra }: WindowJob): WindowResult {
  const { rate, axes: written } = joinedBlock(seconds);
  const whole = written.map((values) => withoutGaps(values, rate));
  const signals = whole.filter((signal) => signal !== undefined);
  if (signals.length === 0) return { features: {}, spectra: undefined };

  const features = overallFeatures(signals, lengthOf(at(seconds, seconds.length - 1)), rpm);
  const searched = bearings.flatMap((bearing, index) => (bearing ? { bearing, index } : []));
  if (searched.length === 0 && !wantsSpectra) return { features, spectra: undefined };

  const axes = signals.map(axisOf);
  const otherShafts = rpm === undefined ? [] : [rpm / 60];
  const { depths, band } = diagnose(
    axes,
    searched.map(({ bearing }) => bearing),
    otherShafts,
  );
  searched.forEach(({ index }, place) => {
    for (const part of PARTS) features[defectChannel(index, part)] = rounded(100 * at(depths, place)[part]);
  });
  // A spectrum is shown by its axis, so with one missing the others would take its name.
  const isShown = wantsSpectra && signals.length === whole.length;
  return { features, spectra: isShown ? spectraOf(axes, band) : undefined };
}

/** Each is that of the axis where it is worst, as the standard asks of the velocity. */
function overallFeatures(signals: Signal[], second: number, rpm: number | undefined): Record<string, number> {
  const isSlow = rpm !== undefined && rpm < SLOW_MACHINE.underRpm;
  const band = isSlow ? { ...SEVERITY_BAND, from: SLOW_MACHINE.from } : SEVERITY_BAND;
  const velocities = signals.map(({ values, rate }) =>
    rmsVelocity(spectrumOf({ values: values.subarray(-VELOCITY_SECONDS * second), rate }), band),
  );
  const shapes = signals.map(({ values }) => shapeOf(values.subarray(-second)));
  const worst = (measure: keyof Shape): number => rounded(Math.max(...shapes.map((shape) => shape[measure])));
  return {
    vibration: rounded(1000 * Math.max(...velocities)),
    accelerationRms: worst("rms"),
    accelerationPeak: worst("peak"),
    accelerationCrest: worst("crest"),
    accelerationKurtosis: worst("kurtosis"),
    accelerationRate: at(signals, 0).rate,
  } satisfies Record<Feature | "vibration", number>;
}

function axisOf(signal: Signal): Axis {
  const { rate, values } = signal;
  return { rate, rms: shapeOf(values).rms, spectrum: spectrumOf(signal), demodulator: new Demodulator(signal) };
}

/** The envelope is that of the band where a defect rings, or else of all above the shaft's own tones. */
function spectraOf(axes: Axis[], defectBand: FrequencyBand | undefined): Spectra {
  const { rate, spectrum } = at(axes, 0);
  const envelopeBand = defectBand ?? { from: Math.min(ENVELOPE_FROM, rate / 8), to: rate / 2 };
  const highest = envelopeBand.to - envelopeBand.from;
  return {
    seconds: 1 / spectrum.resolution,
    envelopeBand,
    amplitude: axes.map((axis) => graded(axis.spectrum, rate / 2)),
    envelope: axes.map(({ demodulator }) => graded(spectrumOf(demodulator.envelope(envelopeBand)), highest)),
  };
}

/** A missing value is bridged by a straight line. Undefined if too many are missing. */
function withoutGaps(written: Float32Array, rate: Hertz): Signal | undefined {
  const values = Float64Array.from(written);
  let missing = 0;
  for (let start = 0; start < values.length; start++) {
    if (!Number.isNaN(values[start])) continue;
    let end = start;
    while (Number.isNaN(values[end])) end += 1;
    const before = values[start - 1] ?? values[end] ?? 0;
    const rise = ((values[end] ?? before) - before) / (end - start + 1);
    for (let index = start; index < end; index++) values[index] = before + rise * (index - start + 1);
    missing += end - start;
  }
  return missing > MOST_MISSING * values.length ? undefined : { values, rate };
}

const rounded = (value: number): number => Number(value.toPrecision(5));
