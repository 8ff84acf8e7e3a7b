import { BandMatrix } from "../band-matrix";
import { at } from "../sequence";
import type { Metres } from "../si";
import { compressionFromWeight, type Beam } from "./beam";
import type { Mesh } from "./mesh";

/** Deflections by height above the bit, ascending. */
export type Shape = [height: Metres, deflection: number][];

/** The matrices of (K − F·G)φ = ω²Mφ at feed F. The string's own weight along it is in K. */
export interface BeamMatrices {
  K: BandMatrix;
  G: BandMatrix;
  M: BandMatrix;
  /** The load of its weight across it. */
  sideLoad: number[];
  /** What a solution stands for, at each node and half-way between. */
  shapeOf: (solution: number[]) => Shape;
}

/** Four-point Gauss–Legendre on [0, 1], exact for every product of cubic shapes. */
const GAUSS = [
  { s: 0.0694318442029737, weight: 0.1739274225687269 },
  { s: 0.3300094782075719, weight: 0.3260725774312731 },
  { s: 0.6699905217924281, weight: 0.3260725774312731 },
  { s: 0.9305681557970263, weight: 0.1739274225687269 },
];
const HELD = -1;

/** Cubic beam elements, with a deflection and a slope at each node, less those that supports hold. */
export function assemble(beam: Beam, mesh: Mesh): BeamMatrices {
  const { nodes } = mesh;
  const rows = rowsOf(beam, mesh);
  const size = Math.max(...rows) + 1;
  const [K, G, M] = [new BandMatrix(size), new BandMatrix(size), new BandMatrix(size)];
  const sideLoad = new Array<number>(size).fill(0);

  for (let element = 0; element < nodes.length - 1; element++) {
    const foot = at(nodes, element);
    const h = at(nodes, element + 1) - foot;
    const own = rows.slice(2 * element, 2 * element + 4);
    const { rigidity, massPerLength } = at(
      beam.segments,
      beam.segments.findIndex(({ to }) => to >= foot + h / 2),
    );
    for (const { s, weight } of GAUSS) {
      const { deflection, slope, curvature } = shapes(s, h);
      const length = weight * h;
      addOuterProduct(K, own, curvature, rigidity * length);
      addOuterProduct(K, own, slope, -compressionFromWeight(beam, foot + s * h) * length);
      addOuterProduct(G, own, slope, length);
      addOuterProduct(M, own, deflection, massPerLength * length);
      own.forEach((row, i) => {
        if (row !== HELD)
          sideLoad[row] = at(sideLoad, row) + at(deflection, i) * massPerLength * beam.sideGravity * length;
      });
    }
  }
  addOuterProduct(K, rows.slice(1, 2), [1], beam.endStiffness.bit);
  addOuterProduct(K, rows.slice(-1), [1], beam.endStiffness.top);

  function shapeOf(solution: number[]): Shape {
    const value = (freedom: number): number => (rows[freedom] === HELD ? 0 : at(solution, at(rows, freedom)));
    const shape: Shape = [[0, 0]];
    for (let node = 1; node < nodes.length; node++) {
      const h = at(nodes, node) - at(nodes, node - 1);
      const middle =
        (value(2 * node - 2) + value(2 * node)) / 2 + (h * (value(2 * node - 1) - value(2 * node + 1))) / 8;
      shape.push([at(nodes, node) - h / 2, middle], [at(nodes, node), value(2 * node)]);
    }
    return shape;
  }
  return { K, G, M, sideLoad, shapeOf };
}

/** The row of each freedom: 2i is node i's deflection, and 2i + 1 its slope. */
function rowsOf(beam: Beam, { nodes, supported }: Mesh): number[] {
  const held = new Set(supported.map((node) => 2 * node));
  if (beam.bit === "clamped") held.add(1);
  if (beam.top === "clamped") held.add(2 * nodes.length - 1);
  let row = 0;
  return Array.from({ length: 2 * nodes.length }, (_, freedom) => (held.has(freedom) ? HELD : row++));
}

/** Hermite shapes and their derivatives at share `s` of an element of length `h`. */
function shapes(s: number, h: number): Record<"deflection" | "slope" | "curvature", number[]> {
  const [ss, rest] = [s * s, 1 - s];
  return {
    deflection: [1 - ss * (3 - 2 * s), h * s * rest * rest, ss * (3 - 2 * s), -h * ss * rest],
    slope: [(-6 * s * rest) / h, rest * (1 - 3 * s), (6 * s * rest) / h, s * (3 * s - 2)],
    curvature: [(12 * s - 6) / (h * h), (6 * s - 4) / h, (6 - 12 * s) / (h * h), (6 * s - 2) / h],
  };
}

function addOuterProduct(target: BandMatrix, rows: number[], shape: number[], factor: number): void {
  for (let i = 0; i < rows.length; i++) {
    for (let j = 0; j <= i; j++) {
      const [row, column] = [rows[i] ?? HELD, rows[j] ?? HELD];
      if (row !== HELD && column !== HELD) target.add(row, column, factor * (shape[i] ?? 0) * (shape[j] ?? 0));
    }
  }
}
