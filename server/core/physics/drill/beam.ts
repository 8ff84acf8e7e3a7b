import { GRAVITY, type Metres, type Newtons } from "../si";
import { area, secondMoment, sectionsOf, type DrillString, type EndFixing } from "./string";

/** A uniform stretch of the beam. Heights are measured up from the bit. */
export interface Segment {
  from: Metres;
  to: Metres;
  /** Bending stiffness EI. */
  rigidity: number;
  massPerLength: number;
  /** The part of the weight that acts along the string. */
  weightPerLength: number;
}

/** The part of a string that bends. Plain data: equal beams have equal frequencies. */
export interface Beam {
  length: Metres;
  /** Bit first. */
  segments: Segment[];
  /** Every support between its ends. */
  guides: Metres[];
  /** The height that parts the hole from the mast, on a rig with a deck. */
  deck?: Metres;
  top: EndFixing;
  bit: EndFixing;
  /** In N·m/rad. A string that leaves the wall at the top of its span has no joint there to hold it. */
  endStiffness: { top: number; bit: number };
  /** Compression at the bit beyond the measured feed: the string's weight, where feed is measured at the head. */
  deadLoad: Newtons;
  /** The part of gravity that acts across the string. */
  sideGravity: number;
}

export function beamOf(string: DrillString, rods: number): Beam {
  const gravity = string.selfWeight ? GRAVITY : 0;
  const alongString = gravity * Math.cos(string.inclination);
  let height = 0;
  const whole = sectionsOf(string, rods)
    .reverse()
    .map((section): Segment => {
      const massPerLength = string.density * area(section);
      const from = height;
      height += section.length;
      const rigidity = string.youngsModulus * secondMoment(section);
      return { from, to: height, rigidity, massPerLength, weightPerLength: massPerLength * alongString };
    });
  const length = Math.min(height, string.span ?? Infinity);
  return {
    length,
    segments: whole.filter(({ from }) => from < length).map((part) => ({ ...part, to: Math.min(part.to, length) })),
    guides: string.guides.filter((guide) => guide < length),
    top: length < height ? "pinned" : string.head,
    bit: string.bit,
    endStiffness: { top: length < height ? 0 : string.endStiffness, bit: string.endStiffness },
    deadLoad: string.feedMeasuredAt === "head" ? weightBelow(whole, height) : 0,
    sideGravity: gravity * Math.sin(string.inclination),
  };
}

/** The compression at a height with no feed. Negative is tension. */
export function compressionFromWeight(beam: Beam, height: Metres): Newtons {
  return beam.deadLoad - weightBelow(beam.segments, height);
}

/** The greatest feed at which no part of the beam is in compression. */
export const slackFeed = (beam: Beam): Newtons =>
  -Math.max(compressionFromWeight(beam, 0), compressionFromWeight(beam, beam.length));

export const leastRigidity = (beam: Beam): number => Math.min(...beam.segments.map(({ rigidity }) => rigidity));

/** M²/4EI: the compression that softens a string as much as this torque does. */
export const torqueCompression = (rigidity: number, torque: number): Newtons => torque ** 2 / (4 * rigidity);

function weightBelow(segments: Segment[], height: Metres): Newtons {
  let weight = 0;
  for (const { from, to, weightPerLength } of segments)
    weight += weightPerLength * Math.max(0, Math.min(to, height) - from);
  return weight;
}
