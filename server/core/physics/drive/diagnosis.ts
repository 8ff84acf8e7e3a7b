import type { Hertz } from "../si";
import { bandsToSearch, type Demodulator } from "../signals/envelope";
import { Lines } from "../signals/lines";
import { spectrumOf, type FrequencyBand, type Spectrum } from "../signals/spectrum";
import { meanOf } from "../signals/statistics";
import { PARTS, type Part } from "./bearing";
import { accountsFor, CLEAR_LINE, evidenceAgainst, misfit, toleranceAt, type Suspect } from "./defect-lines";

export interface TurningBearing {
  shaft: Hertz;
  orders: Record<Part, number>;
}

/** One axis of a window, in the forms that the search needs. */
export interface Axis {
  rate: Hertz;
  rms: number;
  spectrum: Spectrum;
  demodulator: Demodulator;
}

export interface Diagnosis {
  /**
   * For each bearing, the depth of each part's line: its amplitude over the mean of the squared envelope, from 0 for
   * no line to 2 for knocks with silence between. A sound bearing has lines too, but shallow ones.
   */
  depths: Record<Part, number>[];
  /** Where the clearest defect rings, if there is one. */
  band: FrequencyBand | undefined;
}

interface Clue {
  hertz: Hertz;
  depth: number;
  suspect: Suspect;
  band: FrequencyBand;
}

/** A deep defect stirs up the lines of the other parts, to about this share of its own. */
const STIRRED_UP = 0.5;
/** A band has to be this many times wider than a line's frequency, for the line's overtones to fit its envelope. */
const WIDTH_PER_LINE = 4.5;
/** A band with less than this share of the signal's RMS holds only rounding. */
const FAINTEST_BAND = 1e-3;
/** The noise of an envelope's spectrum counts as at least this share of its mean. */
const LEAST_NOISE = 0.005;
/** How far the true speed may be from the one given. */
const SPEED_DOUBT = 0.03;

/** The lowest sample rate at which a bearing can be searched. */
export const leastRateFor = (bearing: TurningBearing): Hertz => 4 * narrowestBandFor(bearing);

const narrowestBandFor = ({ shaft, orders }: TurningBearing): Hertz =>
  WIDTH_PER_LINE * shaft * Math.max(...Object.values(orders));

/**
 * Searches the squared envelope of many bands, on every axis, for each part's line. The clearest line is believed
 * first, and the lines that it accounts for are then held against no other part. `otherShafts` turn near the sensor too.
 */
export function diagnose(axes: Axis[], bearings: TurningBearing[], otherShafts: Hertz[]): Diagnosis {
  if (bearings.length === 0) return { depths: [], band: undefined };
  const suspects = bearings.map(({ shaft, orders }) =>
    PARTS.map((part): Suspect => ({ part, hertz: orders[part] * shaft, shaft, cage: orders.cage * shaft })),
  );
  const shafts = [...new Set([...bearings.map(({ shaft }) => shaft), ...otherShafts])];
  const clues = axes.flatMap((axis) => cluesOn(axis, bearings, suspects, shafts));
  const culprits = culpritsAmong(clues, axes[0]?.spectrum.resolution ?? 0);

  const depths = suspects.map((parts) => {
    const depthOf = (suspect: Suspect): number => culprits.find((clue) => clue.suspect === suspect)?.depth ?? 0;
    return Object.fromEntries(parts.map((suspect) => [suspect.part, depthOf(suspect)])) as Record<Part, number>;
  });
  return { depths, band: culprits[0]?.band };
}

function cluesOn(axis: Axis, bearings: TurningBearing[], suspects: Suspect[][], shafts: Hertz[]): Clue[] {
  const narrowest = bearings.map(narrowestBandFor);
  const shaken = measuredShafts(new Lines(axis.spectrum, FAINTEST_BAND * axis.rms), shafts);
  return bandsToSearch(axis.rate, Math.min(...narrowest)).flatMap((band) => {
    const envelope = axis.demodulator.squaredEnvelope(band);
    const mean = meanOf(envelope.values);
    if (mean <= (FAINTEST_BAND * axis.rms) ** 2) return [];
    const lines = new Lines(spectrumOf(envelope), LEAST_NOISE * mean);
    const innocent = [...shafts, ...shaken, ...measuredShafts(lines, shafts)];
    return suspects
      .filter((_, bearing) => band.to - band.from >= (narrowest[bearing] ?? 0))
      .flatMap((parts) => {
        const found = parts.flatMap((suspect) =>
          evidenceAgainst(suspect, lines, innocent).map((line) => ({
            ...line,
            suspect,
            misfit: misfit(suspect, line, lines),
          })),
        );
        return found.filter((line) => !found.some((rival) => rival.hertz === line.hertz && rival.misfit < line.misfit));
      })
      .map(({ suspect, hertz, amplitude }) => ({ suspect, band, hertz, depth: amplitude / mean }));
  });
}

/** A speed that is given a little wrong would put the shaft's multiples where a defect is looked for. */
function measuredShafts(lines: Lines, shafts: Hertz[]): Hertz[] {
  return shafts.flatMap((shaft) => {
    const [line] = lines.near(shaft, SPEED_DOUBT * shaft);
    return line && line.level >= CLEAR_LINE ? [line.hertz] : [];
  });
}

/** Each suspect's deepest line, deepest first, without those that a deeper defect accounts for. */
function culpritsAmong(clues: Clue[], resolution: Hertz): Clue[] {
  const explains = (culprit: Clue, { suspect, hertz, depth }: Clue): boolean => {
    if (suspect === culprit.suspect || depth < STIRRED_UP * culprit.depth) return true;
    // One sensor cannot tell two like bearings apart, so both stay under suspicion.
    const isTwin = Math.abs(hertz - culprit.hertz) <= toleranceAt(hertz, resolution);
    if (isTwin && suspect.part === culprit.suspect.part) return false;
    return accountsFor(culprit.suspect, culprit.hertz, hertz, resolution);
  };
  const culprits: Clue[] = [];
  for (const clue of clues.toSorted((a, b) => b.depth - a.depth)) {
    if (!culprits.some((culprit) => explains(culprit, clue))) culprits.push(clue);
  }
  // Any other defect also swells and fades as the cage turns.
  const others = culprits.filter(({ suspect }) => suspect.part !== "cage");
  return others.length > 0 ? others : culprits;
}
