import { Matrix } from "ml-matrix";
import { at } from "../sequence";
import { innerDiameterOf, isSplined, radiiOf, type Blade } from "./blade";
import type { Stress } from "./stress";

/** Ritz matrices for deflections W(r)·cos nθ, where n counts nodal diameters. */
export interface Plate {
  mass: Matrix;
  /** Each term of the basis at `radiiOf(blade)`, a row for each radius. */
  basis: Matrix;
  bending: (n: number) => Matrix;
  /** The stiffness that an in-plane stress adds, or takes away. */
  membrane: (stress: Stress) => (n: number) => Matrix;
}

/** A small collar or eye bends the blade sharply beside it, which takes more polynomials to follow. */
function termsFor(blade: Blade): number {
  const clamped = Math.min(20, Math.ceil(6 + 1.5 * Math.sqrt(blade.diameter / innerDiameterOf(blade))));
  // A free edge adds a deflection and a slope.
  return isSplined(blade) ? clamped + 2 : clamped;
}

export function plateOf(blade: Blade, terms: number = termsFor(blade)): Plate {
  const { thickness: h, poisson: nu } = blade;
  const radii = radiiOf(blade);
  const { W, dW, ddW } = basisAt(radii, terms, !isSplined(blade));
  const step = at(radii, 1) - at(radii, 0);
  const simpson = radii.map((r, i) => ((r * step) / 3) * (i === 0 || i === radii.length - 1 ? 1 : i % 2 ? 4 : 2));

  /** ∫ factor·left·rightᵀ r dr */
  function integral(left: Matrix, right: Matrix, factor: (i: number) => number = () => 1): Matrix {
    const weights = simpson.map((weight, i) => weight * factor(i));
    const sums = Matrix.zeros(terms, terms);
    for (let row = 0; row < terms; row++) {
      for (let column = 0; column < terms; column++) {
        sums.set(
          row,
          column,
          weights.reduce((sum, weight, i) => sum + weight * left.get(i, row) * right.get(i, column), 0),
        );
      }
    }
    return sums;
  }
  const overRadius = (shape: Matrix): Matrix => shape.clone().divColumnVector(radii);
  const WOverR = overRadius(W);
  const twist = overRadius(Matrix.sub(dW, WOverR));
  const rigidity = (blade.youngsModulus * h ** 3) / (12 * (1 - nu ** 2));

  return {
    basis: W,
    mass: integral(W, W).mul(blade.density * h),
    bending(n) {
      const hoopCurvature = overRadius(Matrix.sub(dW, Matrix.mul(WOverR, n * n)));
      const coupling = integral(ddW, hoopCurvature).mul(nu);
      return integral(ddW, ddW)
        .add(integral(hoopCurvature, hoopCurvature))
        .add(coupling)
        .add(coupling.transpose())
        .add(integral(twist, twist).mul(2 * (1 - nu) * n * n))
        .mul(rigidity);
    },
    membrane({ radial, hoop }) {
      const fromRadial = integral(dW, dW, (i) => h * at(radial, i));
      const fromHoop = integral(WOverR, WOverR, (i) => h * at(hoop, i));
      return (n) => Matrix.mul(fromHoop, n * n).add(fromRadial);
    },
  };
}

/** Pₖ(2s − 1) and its derivatives by r, a row for each radius. s runs from 0 at the inner edge, which a factor s² clamps. */
function basisAt(radii: number[], terms: number, isClamped: boolean): Record<"W" | "dW" | "ddW", Matrix> {
  const width = at(radii, radii.length - 1) - at(radii, 0);
  const blank = (): Matrix => Matrix.zeros(radii.length, terms);
  const [W, dW, ddW] = [blank(), blank(), blank()];
  radii.forEach((r, row) => {
    const s = (r - at(radii, 0)) / width;
    const x = 2 * s - 1;
    const [f, df, ddf] = isClamped ? [s * s, 2 * s, 2] : [1, 0, 0];
    let before = { P: 0, dP: 0, ddP: 0 };
    let legendre = { P: 1, dP: 0, ddP: 0 };
    for (let k = 0; k < terms; k++) {
      const { P, dP, ddP } = legendre;
      W.set(row, k, f * P);
      dW.set(row, k, (df * P + 2 * f * dP) / width);
      ddW.set(row, k, (ddf * P + 4 * df * dP + 4 * f * ddP) / width ** 2);
      const next = {
        P: ((2 * k + 1) * x * P - k * before.P) / (k + 1),
        dP: before.dP + (2 * k + 1) * P,
        ddP: before.ddP + (2 * k + 1) * dP,
      };
      [before, legendre] = [legendre, next];
    }
  });
  return { W, dW, ddW };
}
