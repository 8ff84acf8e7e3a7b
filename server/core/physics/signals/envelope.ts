import type { Hertz } from "../si";
import { inversePowersOf, powerOfTwoFrom, transform, type Complex } from "./fourier";
import type { FrequencyBand, Signal } from "./spectrum";
import { centred } from "./statistics";

/** The share of a band, at each edge, over which it fades. A sharp edge would ring, and fold back into the envelope. */
const FADE = 0.1;
/** How many times the widest band is halved. */
const HALVINGS = 4;

/** Gives the envelope of any band of one signal, from a single transform. */
export class Demodulator {
  private readonly size: number;
  private readonly bins: Complex;

  constructor(private readonly signal: Signal) {
    this.size = powerOfTwoFrom(signal.values.length);
    this.bins = transform(centred(signal.values), this.size);
  }

  /** Squared, since then two tones that beat give one line, where the plain envelope would give a series. */
  squaredEnvelope({ from, to }: FrequencyBand, oversampling = 1): Signal {
    const { rate, values } = this.signal;
    const first = Math.round((from * this.size) / rate);
    const width = Math.min(Math.round((to * this.size) / rate), this.size / 2) - first;
    const size = powerOfTwoFrom(width * oversampling);

    // The band, moved down to zero with no mirror image, is the analytic signal at a lower rate.
    const moved = new Float64Array(2 * size);
    for (let bin = 0; bin < width; bin++) {
      const fromEdge = Math.min(bin + 0.5, width - bin - 0.5) / (FADE * width);
      const gain = ((2 * size) / this.size) * (fromEdge < 1 ? Math.sin((Math.PI * fromEdge) / 2) ** 2 : 1);
      moved[2 * bin] = gain * (this.bins[2 * (first + bin)] ?? 0);
      moved[2 * bin + 1] = gain * (this.bins[2 * (first + bin) + 1] ?? 0);
    }
    const unpadded = Math.floor((size * values.length) / this.size);
    return { values: inversePowersOf(moved, unpadded), rate: (rate * size) / this.size };
  }

  /** In the signal's own unit. */
  envelope(band: FrequencyBand): Signal {
    const { values, rate } = this.squaredEnvelope(band, 2);
    return { values: values.map(Math.sqrt), rate };
  }
}

/**
 * Bands that overlap by half, from half of the spectrum wide down to `narrowest`. Nobody knows beforehand which
 * resonance a defect will ring. None starts at zero, where the shaft's own tones would drown it.
 */
export function bandsToSearch(rate: Hertz, narrowest: Hertz): FrequencyBand[] {
  const widths = Array.from({ length: HALVINGS + 1 }, (_, halvings) => rate / 4 / 2 ** halvings);
  return widths
    .filter((width) => width >= narrowest)
    .flatMap((width) =>
      Array.from({ length: Math.round(rate / width) - 2 }, (_, i) => ({
        from: ((i + 1) * width) / 2,
        to: ((i + 3) * width) / 2,
      })),
    );
}
