import { endOfRod } from "../../core/machines/drill/rods";
import type { Drill } from "../../core/machines/drill/schema";
import { standingBeam } from "../../core/machines/drill/solved-string";
import { mastOf } from "../../core/machines/drill/string-model";
import type { Setting } from "../../core/machines/edit";
import { beamOf, leastRigidity } from "../../core/physics/drill/beam";
import { bendingOf } from "../../core/physics/drill/bending";
import { deckedString, spanAboveDeck } from "../../core/physics/drill/deck";
import { at, sum } from "../../core/physics/sequence";
import { toRpm } from "../../core/physics/si";
import { CLOSE_ENOUGH, isClose, type Calibration, type Comparison } from "./comparison";
import type { Resonance } from "./resonances";

type DrillString = Drill["string"];

const MODES = 4;
/** In EI/L: from as good as pinned to as good as clamped. */
const [SOFTEST, STIFFEST] = [1e-3, 1e4];
const HALVINGS = 12;
/** How near a fraction of another resonance's speed one has to be, to be taken for its parametric region. */
const REGION_WIDTH = 0.08;

/**
 * Holds a rig's resonances against its critical speeds, and looks for the stiffness of the string's ends that makes
 * them agree. Unlike a factor on the speed, that stays right as the feed and the rods change.
 */
export function calibrateString(string: DrillString, seen: Resonance[]): Calibration {
  const comparisons = seen.map((one) => compared(string, one, seen));
  const asItIs = (verdict: Calibration["verdict"]): Calibration => ({ comparisons, verdict, settings: [] });
  const critical = comparisons.filter(({ mode }) => mode !== null);
  if (critical.length === 0) return asItIs(seen.length === 0 ? "no-resonance" : "unexplained");
  if (critical.every(({ rpm, predictedRpm }) => isClose(rpm, predictedRpm))) return asItIs("agrees");

  // A clamped end stays so, unless the rig is softer than that allows.
  const base = biasOf({ ...string, endStiffness: 0 }, critical) > CLOSE_ENOUGH ? pinned(string) : string;
  const endStiffness = fittedStiffness(base, critical);
  const corrected = comparisons.map((one) => ({ ...one, correctedRpm: speedOf({ ...base, endStiffness }, one) }));
  if (!corrected.every(({ mode, rpm, correctedRpm }) => mode === null || isClose(rpm, correctedRpm))) {
    return asItIs("unexplained");
  }

  const loosened = (["head", "bit"] as const).filter((end) => base[end] !== string[end]);
  const settings = loosened.map((end): Setting => [["string", end], "pinned"]);
  settings.push([["string", "endStiffness"], `${Number((endStiffness / 1e3).toPrecision(3))} kN*m/rad`]);
  return { comparisons: corrected, verdict: "correctable", settings };
}

const pinned = (string: DrillString): DrillString => ({ ...string, head: "pinned", bit: "pinned", endStiffness: 0 });

/**
 * A resonance belongs to the mode that can reach its speed, somewhere between pinned ends and clamped ones. The ends
 * also decide whether the string lies on the wall, so the file's answer to that is only tried first.
 */
function compared(string: DrillString, resonance: Resonance, all: Resonance[]): Comparison {
  const { rpm, rods, load, depth = endOfRod(string, rods) } = resonance;
  const mast = mastOf(string);
  const asFiled = mast && load >= deckedString(beamOf(string, rods), mast, depth).wallFeed;
  const [found] = (asFiled === undefined ? [undefined] : [asFiled, !asFiled]).flatMap((isOnWall) => {
    const most = criticalRpms({ ...string, head: "clamped", bit: "clamped" }, { ...resonance, isOnWall });
    const index = criticalRpms(pinned(string), { ...resonance, isOnWall }).findIndex(
      (least, mode) => rpm > least * (1 - CLOSE_ENOUGH) && rpm < at(most, mode) * (1 + CLOSE_ENOUGH),
    );
    // A string that even clamped ends leave bowed cannot be standing free.
    return index < 0 || (isOnWall === false && most[0] === 0) ? [] : { mode: index + 1, isOnWall };
  });
  const seen = { ...resonance, ...(found && !isParametric(string, resonance, all) ? found : { mode: null }) };
  const predictedRpm = speedOf(string, seen);
  return { ...seen, predictedRpm: predictedRpm === 0 ? null : predictedRpm, correctedRpm: null };
}

/** The bit's blows pump a mode at fixed fractions of its critical speed. */
function isParametric({ excitationOrders }: DrillString, one: Resonance, all: Resonance[]): boolean {
  const fractions = excitationOrders.flatMap((order) => [2 / order, 1 / order]).filter((fraction) => fraction < 0.9);
  return all.some(
    ({ rods, rpm }) =>
      rods === one.rods && fractions.some((fraction) => Math.abs(one.rpm / (fraction * rpm) - 1) < REGION_WIDTH),
  );
}

/** To three figures, as the file will have it. */
function fittedStiffness(string: DrillString, critical: Comparison[]): number {
  const beam = beamOf(string, at(critical, 0).rods);
  const scale = leastRigidity(beam) / beam.length;
  let [low, high] = [SOFTEST * scale, STIFFEST * scale];
  for (let step = 0; step < HALVINGS; step++) {
    const endStiffness = Math.sqrt(low * high);
    if (biasOf({ ...string, endStiffness }, critical) > 0) high = endStiffness;
    else low = endStiffness;
  }
  return Number(Math.sqrt(low * high).toPrecision(3));
}

/** By what share the model's speeds lie above the measured ones, on average. */
function biasOf(string: DrillString, critical: Comparison[]): number {
  return sum(critical.map((one) => (speedOf(string, one) ?? 0) / one.rpm - 1)) / critical.length;
}

function speedOf(string: DrillString, seen: Resonance & Pick<Comparison, "mode" | "isOnWall">): number | null {
  return seen.mode === null ? null : at(criticalRpms(string, seen), seen.mode - 1);
}

/** 0 for a mode that has buckled. A string on the wall has only those of the span above the deck, if there is one. */
function criticalRpms(string: DrillString, seen: Resonance & Pick<Comparison, "isOnWall">): number[] {
  const { rods, load, depth, isOnWall } = seen;
  const standing = standingBeam(string, rods, depth);
  const beam = isOnWall ? spanAboveDeck(standing) : standing;
  const modes = beam ? bendingOf(beam, MODES).modesAt(load) : [];
  return modes.map(({ squared }) => toRpm(Math.sqrt(Math.max(0, squared))));
}
