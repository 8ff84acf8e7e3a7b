export function meanOf(values: Float64Array): number {
  let total = 0;
  for (const value of values) total += value;
  return total / values.length;
}

/** Less the mean, which for an accelerometer is gravity and its own offset. */
export function centred(values: Float64Array): Float64Array {
  const mean = meanOf(values);
  const moved = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) moved[i] = (values[i] ?? 0) - mean;
  return moved;
}

export interface Shape {
  rms: number;
  peak: number;
  /** Peak over RMS: √2 for a tone. */
  crest: number;
  /** The fourth moment over the second squared: 1.5 for a tone, 3 for noise, and more for knocks. */
  kurtosis: number;
}

/** About the mean. A constant signal has no shape, and gives zeros. */
export function shapeOf(values: Float64Array): Shape {
  let [second, fourth, peak] = [0, 0, 0];
  for (const value of centred(values)) {
    const square = value * value;
    second += square;
    fourth += square * square;
    peak = Math.max(peak, Math.abs(value));
  }
  if (values.every((value) => value === values[0])) return { rms: 0, peak: 0, crest: 0, kurtosis: 0 };
  const rms = Math.sqrt(second / values.length);
  return { rms, peak, crest: peak / rms, kurtosis: (fourth * values.length) / second ** 2 };
}
