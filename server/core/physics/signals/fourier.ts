import FFT from "fft.js";

/** Real and imaginary parts, in turn. */
export type Complex = Float64Array;

/** With room to work in, since fresh arrays of this size keep the garbage collector as busy as the transform. */
interface Plan {
  fft: FFT;
  input: Float64Array;
  output: Complex;
}

/** Sizes are powers of two, so there are few of these. */
const plans = new Map<number, Plan>();

function planFor(size: number): Plan {
  const plan = plans.get(size) ?? {
    fft: new FFT(size),
    input: new Float64Array(size),
    output: new Float64Array(2 * size),
  };
  plans.set(size, plan);
  return plan;
}

export const powerOfTwoFrom = (count: number): number => 2 ** Math.ceil(Math.log2(Math.max(4, count)));

/** The bins from 0 up to half of `size`, of real values that are padded with zeros to `size`. */
export const transform = (values: Float64Array, size: number): Complex => inPlan(values, size).slice(0, size);

/** The squared sizes of those bins. */
export const powersOf = (values: Float64Array, size: number): Float64Array =>
  squaredSizes(inPlan(values, size), size / 2);

/** The squared sizes of the first `count` values of the inverse transform. */
export function inversePowersOf(bins: Complex, count: number): Float64Array {
  const { fft, output } = planFor(bins.length / 2);
  fft.inverseTransform(output, bins);
  return squaredSizes(output, count);
}

/** What it gives is overwritten by the next transform of this size. */
function inPlan(values: Float64Array, size: number): Complex {
  const { fft, input, output } = planFor(size);
  input.fill(0, values.length).set(values);
  fft.realTransform(output, input);
  return output;
}

function squaredSizes(numbers: Complex, count: number): Float64Array {
  const squares = new Float64Array(count);
  for (let i = 0; i < count; i++) squares[i] = (numbers[2 * i] ?? 0) ** 2 + (numbers[2 * i + 1] ?? 0) ** 2;
  return squares;
}
