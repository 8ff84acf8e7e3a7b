import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { defectOrders, type BearingGeometry, type Part } from "../server/core/physics/drive/bearing";
import type { Hertz } from "../server/core/physics/si";

/** Amplitudes are in m/s². */
export interface Housing {
  rate: Hertz;
  /** Tones at multiples of the shaft's speed. */
  tones: [order: number, amplitude: number][];
  /** RMS. */
  noise: number;
  /** What a knock rings. */
  resonance: Hertz;
  bearing: BearingGeometry;
}

export interface Running {
  rpm: number;
  /** `slip` is the share by which the knocks lag their nominal rate. */
  defect?: { part: Part; amplitude: number; slip?: number };
}

const DAMPING_RATIO = 0.05;
/** Rollers never keep time exactly: the standard deviation of the interval between knocks. */
const JITTER = 0.01;

/** A simulated accelerometer on a bearing's housing. Each call carries on from where the last one ended. */
export function simulatedHousing(housing: Housing, seed: number): (seconds: number, running: Running) => Float32Array {
  const { rate, tones, noise, resonance } = housing;
  const orders = defectOrders(housing.bearing);
  const generator = xoroshiro128plus(seed);
  const gaussian = (): number =>
    Math.sqrt(-2 * Math.log(1 - uniformFloat64(generator))) * Math.cos(2 * Math.PI * uniformFloat64(generator));

  const angle = (2 * Math.PI * resonance) / rate;
  const decay = Math.exp(-DAMPING_RATIO * angle);
  let [turns, nextKnock, ring, ringBefore] = [0, 0, 0, 0];

  /** A defect that travels is struck hardest where it passes under the load. */
  function loadOn(part: Part): number {
    const carrier = { innerRace: 1, roller: orders.cage, outerRace: 0, cage: 0 }[part];
    return (1.2 + Math.cos(2 * Math.PI * carrier * turns)) / 2.2;
  }

  function knock(defect: Running["defect"]): number {
    if (!defect) nextKnock = turns;
    if (!defect || turns < nextKnock) return 0;
    nextKnock += (1 + JITTER * gaussian()) / (orders[defect.part] * (1 - (defect.slip ?? 0)));
    return defect.amplitude * loadOn(defect.part);
  }

  return (seconds, { rpm, defect }) =>
    new Float32Array(Math.round(seconds * rate)).map(() => {
      turns += rpm / 60 / rate;
      const next = 2 * decay * Math.cos(angle) * ring - decay ** 2 * ringBefore + Math.sin(angle) * knock(defect);
      [ringBefore, ring] = [ring, next];
      let value = ring + noise * gaussian();
      for (const [order, amplitude] of tones) value += amplitude * Math.sin(2 * Math.PI * order * turns + order);
      return value;
    });
}
