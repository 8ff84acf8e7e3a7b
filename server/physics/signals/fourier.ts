import FFT from "fft.js";

/** Real and imaginary parts, in turn. */
export type Complex = Float64Array;

/** Sizes are powers of two, so there are few of these. */
const plans = new Map<number, FFT>();

function planFor(size: number): FFT {
  let plan = plans.get(size);
  if (!plan) plans.set(size, (plan = new FFT(size)));
  return plan;
}

export const powerOfTwoFrom = (count: number): number => 2 ** Math.ceil(Math.log2(Math.max(4, count)));

/** The transform of real values, padded with zeros to `size`. It holds the bins from 0 up to half of `size`. */
export function transform(values: Float64Array, size: number): Complex {
  const padded = new Float64Array(size);
  padded.set(values);
  const bins = new Float64Array(2 * size);
  planFor(size).realTransform(bins, padded);
  return bins.subarray(0, size);
}

export function inverseTransform(bins: Complex): Complex {
  const values = new Float64Array(bins.length);
  planFor(bins.length / 2).inverseTransform(values, bins);
  return values;
}

/** The squared sizes of the first `count` numbers. */
export function squaredSizes(numbers: Complex, count: number): Float64Array {
  const squares = new Float64Array(count);
  for (let i = 0; i < count; i++) squares[i] = (numbers[2 * i] ?? 0) ** 2 + (numbers[2 * i + 1] ?? 0) ** 2;
  return squares;
}
