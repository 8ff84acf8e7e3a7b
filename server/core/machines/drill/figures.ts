import { messageOf } from "../../../shared/messages/catalogue";
import { beamOf } from "../../physics/drill/beam";
import { clearanceOf, helixStress, staticDeflection } from "../../physics/drill/deflection";
import { lengthOf } from "../../physics/drill/string";
import { fromRpm } from "../../physics/si";
import { amplification } from "../../physics/whirl";
import { STICK_SLIP_CHANNEL } from "../channels";
import type { Figure } from "../limits-view";
import type { Amplitude } from "./pumping";
import { isTurning, type OperatingPoint } from "./rules";
import type { Scene } from "./scene";

/** Torque's share of the buckling load is worth a mention from here on. */
const NOTABLE_TORQUE_LOAD = 0.005;

/** Of `maxFeed`. A stub above the deck has a buckling load that only clutters the page. */
const OUT_OF_REACH = 100;

export function figuresOf({ point, isOnBottom, signals, readings }: Scene): Figure[] {
  const { drill, conditions, rods, bucklingFeed, bending } = point.string;
  const { torqueLoad } = conditions;
  const isLive = isOnBottom && ["speed", "feed"].every((channel) => readings.fresh(channel) !== undefined);
  const stickSlip = isLive && isTurning(point) ? signals.stickSlipMeter?.reading : undefined;
  const pulse = isLive ? bitPulseOf(point) : undefined;
  const isTorqueNotable = torqueLoad > NOTABLE_TORQUE_LOAD * Math.abs(bucklingFeed);

  const figures: (Figure | undefined)[] = [
    { name: "rods", label: "Rods", value: rods, unit: "", note: signals.bit.rodsNote },
    { name: "length", label: "String length", value: lengthOf(drill.string, rods), unit: "m" },
    ...deckFigures(point, isLive),
    bending.decked && bucklingFeed > OUT_OF_REACH * drill.maxFeed
      ? undefined
      : {
          name: "bucklingFeed",
          label: "Buckling load",
          value: bucklingFeed,
          unit: "N",
          note: isTorqueNotable
            ? messageOf("note.torque-load", { force: torqueLoad })
            : bending.decked && messageOf("note.above-deck"),
        },
    ...(isLive ? whirlFigures(point) : []),
    pulse && (pulse.isMeasured || pulse.force > 0)
      ? {
          name: "pulsation",
          label: "Feed pulsation",
          value: pulse.force,
          unit: "N",
          note: messageOf(pulse.isMeasured ? "note.measured" : "note.assumed"),
        }
      : undefined,
    stickSlip && {
      name: STICK_SLIP_CHANNEL,
      label: "Stick-slip index",
      value: stickSlip.index,
      unit: "",
      note: stickSlip.source === "torque" ? messageOf("note.from-torque") : undefined,
    },
  ];
  return figures.filter((figure) => figure !== undefined);
}

/** What stands above the deck, and how the string lies in the hole. */
export function deckFigures({ string, load: feed }: OperatingPoint, isLoaded: boolean): Figure[] {
  const { decked } = string.bending;
  if (!decked) return [];
  const { rod, holeDiameter = NaN } = string.drill.string;
  const span = { name: "aboveDeck", label: "Above the deck", value: decked.aboveDeck?.length ?? 0, unit: "m" };
  if (!isLoaded || feed + string.conditions.torqueLoad < decked.whole.bucklingFeed) return [span];
  const atBit = Math.max(0, feed + string.conditions.string.weight);
  const stress = helixStress(rod, atBit, (holeDiameter - rod.outerDiameter) / 2);
  return [
    span,
    {
      name: "bendingStress",
      label: "Bending stress",
      value: stress / 1e6,
      unit: "MPa",
      note: messageOf("note.bowed-in-hole"),
    },
  ];
}

/** The strongest of the bit's pulses. */
export function bitPulseOf(point: OperatingPoint): Amplitude | undefined {
  const { string, rpm, load } = point;
  const orders = isTurning(point) ? string.drill.string.excitationOrders : [];
  return orders.map((order) => string.amplitudeAt(order * fromRpm(rpm), load)).sort((a, b) => b.force - a.force)[0];
}

/** By the nearest mode. A bowed string lies on the wall, and the formulas do not hold for it. The deflection is that of one span. */
export function whirlFigures({ string, rpm, load: feed }: OperatingPoint): Figure[] {
  const { drill, rods, bucklingFeed } = string;
  const speed = fromRpm(rpm);
  const [nearest] = string
    .frequenciesAt(feed)
    .filter((frequency) => frequency !== null)
    .sort((a, b) => Math.abs(a - speed) - Math.abs(b - speed));
  if (nearest === undefined || feed >= bucklingFeed) return [];
  const whirl = amplification(speed, nearest, drill.string.logDecrement);
  const figures = [{ name: "amplification", label: "Whirl amplification", value: whirl, unit: "×" }];
  const { holeDiameter } = drill.string;
  if (bucklingFeed <= 0 || holeDiameter === undefined || string.bending.decked) return figures;

  const { length } = beamOf(drill.string, rods);
  const { bow = length / 1000, eccentricity } = drill.string;
  const millimetres = 1e3 * whirl * staticDeflection(bow, eccentricity, feed / bucklingFeed);
  const clearance = clearanceOf(drill.string, rods, holeDiameter);
  const note = messageOf("note.wall", { clearance, isReached: millimetres >= 1e3 * clearance });
  return [...figures, { name: "deflection", label: "Deflection", value: millimetres, unit: "mm", note }];
}
