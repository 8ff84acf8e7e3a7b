import { at } from "../sequence";
import type { Pascals } from "../si";
import { innerDiameterOf, isSplined, radiiOf, type Blade } from "./blade";
import type { TemperatureProfile } from "./temperature";

/** Plane stress at `radiiOf(blade)`, with the rim (radius b) free, and a collar held or an eye free (radius a). */
export interface Stress {
  radial: Pascals[];
  hoop: Pascals[];
}

/** At 1 rad/s. It grows with the square of speed. */
export function spinStress(blade: Blade): Stress {
  const { poisson: nu, density } = blade;
  const [a, b] = [innerDiameterOf(blade) / 2, blade.diameter / 2];
  const radialLoad = ((3 + nu) * density) / 8;
  const hoopLoad = ((1 + 3 * nu) * density) / 8;
  // From σr(b) = 0, with σr(a) = 0 at an eye and σθ(a) = ν·σr(a) at a collar.
  const B = isSplined(blade)
    ? -radialLoad * a ** 2 * b ** 2
    : ((1 - nu) * radialLoad * b ** 2 - (hoopLoad - nu * radialLoad) * a ** 2) /
      ((1 - nu) / b ** 2 + (1 + nu) / a ** 2);
  const A = radialLoad * b ** 2 - B / b ** 2;
  const radii = radiiOf(blade);
  return {
    radial: radii.map((r) => A + B / r ** 2 - radialLoad * r ** 2),
    hoop: radii.map((r) => A - B / r ** 2 - hoopLoad * r ** 2),
  };
}

/** For one kelvin at the rim. It grows in proportion. */
export function heatStress(blade: Blade, { rise, moment }: TemperatureProfile): Stress {
  // σr = Eα[C(even + falling·a²/r²) − J/r²], where the first two follow from how the inner edge is held.
  const [even, falling] = isSplined(blade) ? [1, -1] : [1 + blade.poisson, 1 - blade.poisson];
  const [a, b] = [innerDiameterOf(blade) / 2, blade.diameter / 2];
  const scale = blade.youngsModulus * blade.thermalExpansion;
  const C = at(moment, moment.length - 1) / (even * b ** 2 + falling * a ** 2);
  const radii = radiiOf(blade);
  const shear = radii.map((r, i) => (C * falling * a ** 2 - at(moment, i)) / r ** 2);
  return {
    radial: shear.map((term) => scale * (C * even + term)),
    hoop: shear.map((term, i) => scale * (C * even - term - at(rise, i))),
  };
}
