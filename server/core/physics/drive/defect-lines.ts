import type { Hertz } from "../si";
import type { Line, Lines } from "../signals/lines";
import type { Part } from "./bearing";

/** One part of one bearing, at the present speed. */
export interface Suspect {
  part: Part;
  /** With no slip. */
  hertz: Hertz;
  shaft: Hertz;
  cage: Hertz;
}

/** A line that a defect of the suspect would make. */
export interface Evidence {
  hertz: Hertz;
  /** The geometric mean of the line and its stronger overtone. Knocks have both; a smooth swell has only the line. */
  amplitude: number;
}

/** Rollers slip by a percent or two, and a speed is seldom known better than to half of one. */
const SLIP = 0.025;
/** How closely two lines must agree to be the same, besides a share of the resolution. */
export const SAME_LINE = 0.004;
/** A line is one tooth of a finer comb if the teeth beside it are within this many decibels. */
const COMB_EVENNESS = 5;
const FINEST_COMB = 20;
/** A sideband of this share of its line is no accident. */
const PLAIN_SIDEBAND = 0.25;
const SIDEBANDS = [-4, -3, -2, -1, 0, 1, 2, 3, 4];
/** Noise alone reaches this many decibels in one bin of 500. */
const OUT_OF_NOISE = 8;
/** And this many, next to never. */
export const CLEAR_LINE = 13;

/** The lines of one envelope that could be the suspect's. `shafts` are rates whose multiples are no defect. */
export function evidenceAgainst(suspect: Suspect, lines: Lines, shafts: Hertz[]): Evidence[] {
  const isOfShaft = ({ hertz }: Line): boolean => {
    const tolerance = Math.max(lines.resolution / 4, SAME_LINE * hertz);
    return shafts.some((shaft) => shaft > 8 * tolerance && isMultiple(hertz, shaft, tolerance));
  };

  return lines
    .near(suspect.hertz, SLIP * suspect.hertz + lines.resolution / 4)
    .filter((line) => line.level >= CLEAR_LINE && !isOfShaft(line) && !isToothOfComb(line, suspect, lines))
    .flatMap(({ hertz, amplitude }) => {
      const overtones = [2, 3]
        .flatMap((k) => lines.near(k * hertz, toleranceAt(k * hertz, lines.resolution)).slice(0, 1))
        .filter((overtone) => overtone.level >= OUT_OF_NOISE && !isOfShaft(overtone));
      // Slow changes of load crowd the low end of the spectrum, so the cage has to show both.
      if (overtones.length < (suspect.part === "cage" ? 2 : 1)) return [];
      const overtone = Math.max(...overtones.map((line) => line.amplitude));
      const steady = suspect.part === "outerRace" ? steadyShare(hertz, suspect.shaft, lines) : 1;
      return { hertz, amplitude: steady * Math.sqrt(amplitude * overtone) };
    });
}

/** Whether a defect of `culprit` at `defect` Hz would also make a line at `hertz`: as an overtone, or a sideband. */
export function accountsFor(culprit: Suspect, defect: Hertz, hertz: Hertz, resolution: Hertz): boolean {
  if (culprit.part === "cage") return isMultiple(hertz, defect, toleranceAt(hertz, resolution));
  const isRoller = culprit.part === "roller";
  // A roller's defect may strike one race harder, which halves the rate.
  const base = isRoller ? defect / 2 : defect;
  // The defect passes through the load zone once in each turn of whatever carries it.
  const [spacing, doubt] = isRoller ? [culprit.cage, SLIP] : [culprit.shaft, SAME_LINE];
  return SIDEBANDS.some((side) => {
    const tolerance = toleranceAt(hertz, resolution) + Math.abs(side) * spacing * doubt;
    return isMultiple(Math.abs(hertz - side * spacing), base, tolerance);
  });
}

/** Which of two parts whose lines lie within slip of each other is the likelier maker of a line: the lower. */
export function misfit(suspect: Suspect, { hertz }: Evidence, lines: Lines): number {
  const swellsWith = (spacing: Hertz): boolean => sidebandShare(hertz, [-spacing, spacing], lines) > PLAIN_SIDEBAND;
  const signature = swellsWith(suspect.cage) ? "roller" : swellsWith(suspect.shaft) ? "innerRace" : "outerRace";
  return (signature === suspect.part ? 0 : 1) + Math.abs(hertz / suspect.hertz - 1);
}

/**
 * A defect of the outer race stays put in the load zone, so its line is steady. Sound rollers that pass under an
 * unbalanced shaft make the same line, but with sidebands nearly as large.
 */
function steadyShare(hertz: Hertz, shaft: Hertz, lines: Lines): number {
  return Math.max(0, 1 - sidebandShare(hertz, [-2 * shaft, -shaft, shaft, 2 * shaft], lines));
}

/** The largest line at any of these offsets from the one at `hertz`, as a share of it. */
function sidebandShare(hertz: Hertz, offsets: Hertz[], lines: Lines): number {
  const amplitudeAt = (offset: Hertz): number => {
    const [line] = lines.near(hertz + offset, toleranceAt(hertz, lines.resolution));
    return line && line.level >= OUT_OF_NOISE / 2 ? line.amplitude : 0;
  };
  return Math.max(...offsets.map(amplitudeAt)) / amplitudeAt(0);
}

/** Looseness, a gear or a cage knocks at a lower rate, and one of its many overtones can fall on the suspect's. */
function isToothOfComb(line: Line, suspect: Suspect, lines: Lines): boolean {
  // The sidebands that a real defect has look like such a comb.
  const own = { innerRace: suspect.shaft, roller: suspect.cage, outerRace: undefined, cage: undefined }[suspect.part];
  for (let tooth = suspect.part === "roller" ? 3 : 2; tooth <= FINEST_COMB; tooth++) {
    const spacing = line.hertz / tooth;
    if (own !== undefined && isMultiple(spacing, own, 2 * SLIP * spacing)) continue;
    const levelAt = (side: number): number =>
      lines.near(line.hertz + side * spacing, lines.resolution / 2)[0]?.level ?? 0;
    const [below, above] = [levelAt(-1), levelAt(1)];
    if (Math.min(below, above) > OUT_OF_NOISE && (below + above) / 2 > line.level - COMB_EVENNESS) return true;
  }
  return false;
}

export const toleranceAt = (hertz: Hertz, resolution: Hertz): Hertz => (resolution + SAME_LINE * hertz) / 2;

function isMultiple(hertz: Hertz, base: Hertz, tolerance: Hertz): boolean {
  return Math.abs(hertz - Math.max(1, Math.round(hertz / base)) * base) <= tolerance;
}
