import type { Metres } from "../si";

export const PARTS = ["outerRace", "innerRace", "roller", "cage"] as const;
export type Part = (typeof PARTS)[number];

export interface BearingGeometry {
  rollers: number;
  rollerDiameter: Metres;
  pitchDiameter: Metres;
  /** In radians. */
  contactAngle: number;
}

/** How often a defect of each part is struck in one turn of the shaft, with the outer ring at rest and no slip. */
export function defectOrders(bearing: BearingGeometry): Record<Part, number> {
  const { rollers, rollerDiameter, pitchDiameter, contactAngle } = bearing;
  const s = (rollerDiameter / pitchDiameter) * Math.cos(contactAngle);
  return {
    outerRace: (rollers * (1 - s)) / 2,
    innerRace: (rollers * (1 + s)) / 2,
    // Twice its spin, since a defect meets both races.
    roller: (pitchDiameter / rollerDiameter) * (1 - s * s),
    cage: (1 - s) / 2,
  };
}
