import { at, evenSteps, lerp, locate, sum } from "../sequence";
import type { Metres } from "../si";
import { compressionFromWeight, leastRigidity, type Beam, type Segment } from "./beam";

/** Cubic elements put a frequency off by about (kh)⁴/1440: 0.01 % at five to a half wave. */
const ELEMENTS_PER_HALF_WAVE = 5;
/** Points closer than this share of the length are one node, since a sliver of an element only adds rounding. */
const SAME_POINT = 1e-4;
/** How fast elements may lengthen with distance from a support. */
const GROWTH = 0.3;

export interface Mesh {
  /** Heights above the bit, ascending. */
  nodes: Metres[];
  /** Indexes of the nodes that cannot move sideways. */
  supported: number[];
}

/** Nodes at every support and change of section, and enough between them for `modes` modes. */
export function meshOf(beam: Beam, modes: number): Mesh {
  const supports = [0, ...beam.guides, beam.length];
  const tolerance = SAME_POINT * beam.length;
  const corners = [...supports, ...beam.segments.map(({ to }) => to)]
    .sort((a, b) => a - b)
    .filter((height, i, all) => i === 0 || height - at(all, i - 1) > tolerance);

  const spans = beam.guides.length + 1;
  const limits = [
    elementLimit(beam, modes + spans, () => 1),
    elementLimit(beam, modes + spans, ({ massPerLength, rigidity }) => (massPerLength / rigidity) ** 0.25),
    elementLimit(beam, 2 + spans, ({ rigidity }) => rigidity ** -0.5),
  ];
  const coarsestAt = (height: Metres): Metres => {
    const segment = beam.segments.findLast(({ from }) => from <= height + tolerance) ?? at(beam.segments, 0);
    return Math.min(...limits.map((limit) => limit(segment)));
  };
  const finest = Math.max(boundaryLayer(beam) / 2, 4 * tolerance);
  const sizeAt = (height: Metres): Metres =>
    Math.min(coarsestAt(height), finest + GROWTH * Math.min(...supports.map((support) => Math.abs(support - height))));

  const nodes = [0, ...corners.slice(1).flatMap((to, i) => divide(at(corners, i), to, sizeAt))];
  const nearestNode = (height: Metres): number => {
    const { index, share } = locate(nodes, height);
    return share < 0.5 ? index : index + 1;
  };
  return { nodes, supported: supports.map(nearestNode) };
}

/**
 * The longest element that follows a shape of so many half waves. Waves are shorter in a slender section: the
 * wavenumber goes as (ρA/EI)^¼ in vibration and as EI^−½ in buckling, and is taken as even in a string that hangs taut.
 */
function elementLimit(
  beam: Beam,
  halfWaves: number,
  wavenumber: (segment: Segment) => number,
): (segment: Segment) => Metres {
  const phase = sum(beam.segments.map((segment) => (segment.to - segment.from) * wavenumber(segment)));
  return (segment) => phase / (wavenumber(segment) * halfWaves * ELEMENTS_PER_HALF_WAVE);
}

/** A long string bends sharply within √(EI/N) of a support, with N the load of its own weight. */
function boundaryLayer(beam: Beam): Metres {
  const load = Math.max(...[0, beam.length].map((height) => Math.abs(compressionFromWeight(beam, height))));
  return Math.sqrt(leastRigidity(beam) / load);
}

/** Nodes after `from`, up to and with `to`, spaced no wider than `sizeAt` asks. */
function divide(from: Metres, to: Metres, sizeAt: (height: Metres) => Metres): Metres[] {
  const heights = [from];
  const elementsSoFar = [0];
  for (let height = from, elements = 0; height < to;) {
    const size = sizeAt(height);
    const next = Math.min(to, height + size / 4);
    elements += (next - height) / size;
    height = next;
    heights.push(height);
    elementsSoFar.push(elements);
  }
  const total = at(elementsSoFar, elementsSoFar.length - 1);
  const inner = evenSteps(0, total, Math.max(1, Math.ceil(total - 1e-6))).slice(1, -1);
  const heightOf = (elements: number): Metres => {
    const { index, share } = locate(elementsSoFar, elements);
    return lerp(at(heights, index), at(heights, index + 1), share);
  };
  return [...inner.map(heightOf), to];
}
