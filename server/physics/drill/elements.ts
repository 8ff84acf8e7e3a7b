import { Matrix } from "ml-matrix";
import { at } from "../sequence";
import { compressionFromWeight, type Beam } from "./beam";
import type { Mesh } from "./mesh";

/** The matrices of (K − F·G)φ = ω²Mφ at feed F. The string's own weight is in K. */
export interface BeamMatrices {
  K: Matrix;
  G: Matrix;
  M: Matrix;
  /** What each row stands for: 2i is node i's deflection, and 2i + 1 its slope. */
  free: number[];
}

/** Four-point Gauss–Legendre on [0, 1], exact for every product of cubic shapes. */
const GAUSS = [
  { s: 0.0694318442029737, weight: 0.1739274225687269 },
  { s: 0.3300094782075719, weight: 0.3260725774312731 },
  { s: 0.6699905217924281, weight: 0.3260725774312731 },
  { s: 0.9305681557970263, weight: 0.1739274225687269 },
];

/** Cubic beam elements, with a deflection and a slope at each node, less those that supports hold. */
export function assemble(beam: Beam, { nodes, supported }: Mesh): BeamMatrices {
  const size = 2 * nodes.length;
  const [K, G, M] = [Matrix.zeros(size, size), Matrix.zeros(size, size), Matrix.zeros(size, size)];

  for (let element = 0; element < nodes.length - 1; element++) {
    const foot = at(nodes, element);
    const h = at(nodes, element + 1) - foot;
    const segment = at(
      beam.segments,
      beam.segments.findIndex(({ to }) => to >= foot + h / 2),
    );
    for (const { s, weight } of GAUSS) {
      const { deflection, slope, curvature } = shapes(s, h);
      const add = (target: Matrix, shape: number[], factor: number): void => {
        addOuterProduct(target, 2 * element, shape, factor * weight * h);
      };
      add(K, curvature, segment.rigidity);
      add(K, slope, -compressionFromWeight(beam, foot + s * h));
      add(G, slope, 1);
      add(M, deflection, segment.massPerLength);
    }
  }

  addOuterProduct(K, 1, [1], beam.endStiffness.bit);
  addOuterProduct(K, size - 1, [1], beam.endStiffness.top);

  const held = new Set(supported.map((node) => 2 * node));
  if (beam.bit === "clamped") held.add(1);
  if (beam.top === "clamped") held.add(size - 1);
  const free = [...Array(size).keys()].filter((freedom) => !held.has(freedom));
  return { K: K.selection(free, free), G: G.selection(free, free), M: M.selection(free, free), free };
}

/** Hermite shapes and their derivatives at share `s` of an element of length `h`. */
function shapes(s: number, h: number): Record<"deflection" | "slope" | "curvature", number[]> {
  return {
    deflection: [1 - 3 * s ** 2 + 2 * s ** 3, h * s * (1 - s) ** 2, s ** 2 * (3 - 2 * s), h * s ** 2 * (s - 1)],
    slope: [(6 * s * (s - 1)) / h, (1 - s) * (1 - 3 * s), (6 * s * (1 - s)) / h, s * (3 * s - 2)],
    curvature: [(12 * s - 6) / h ** 2, (6 * s - 4) / h, (6 - 12 * s) / h ** 2, (6 * s - 2) / h],
  };
}

function addOuterProduct(target: Matrix, offset: number, shape: number[], factor: number): void {
  shape.forEach((left, i) => {
    shape.forEach((right, j) => {
      target.set(offset + i, offset + j, target.get(offset + i, offset + j) + factor * left * right);
    });
  });
}
