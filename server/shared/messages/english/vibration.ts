import type { Priority } from "../../alarm-standing";
import type { Wording, Entries } from "../message";

export const PART_NAMES = {
  outerRace: "outer race",
  innerRace: "inner race",
  roller: "rolling element",
  cage: "cage",
};

type Part = keyof typeof PART_NAMES;

/** Each names its own part and no other, so that nobody who skims the alarm orders the wrong repair. */
const DEFECTS: Record<Part, string> = {
  outerRace: "Outer race defect",
  innerRace: "Inner race defect",
  roller: "Rolling element (ball or roller) defect",
  cage: "Cage defect",
};

/** As ISO 20816-3 sorts machines. */
export interface MachineClass {
  isLarge: boolean;
  support: "rigid" | "flexible";
}

interface Shaking {
  vibration: number;
  usual: number;
}

interface Line {
  bearing: string;
  part: Part;
  /** Knocks in a turn. */
  order: number;
}

const timesUsual = ({ vibration, usual }: Shaking, { show }: Wording): string =>
  `${show(vibration, "mm/s")}, ${(vibration / usual).toFixed(1)} times the usual ${show(usual, "mm/s")}`;

export const VIBRATION = {
  "vibration.felt": (shaking: Shaking, wording) => `It is felt: vibration is ${timesUsual(shaking, wording)}.`,
  "vibration.shaking": (shaking: Shaking, wording) =>
    `The machine is shaking: vibration is ${timesUsual(shaking, wording)}.`,
  "vibration.shaking.at-rest": "It is not turning, so look for what else shakes it, and check the sensor.",
  "vibration.shaking.advice":
    "Change the speed. If it goes on shaking, stop, and look for something bent, loose or worn.",
  "vibration.severity"(
    { vibration, limit, iso }: { vibration: number; limit: number; iso?: MachineClass & { zone: string } },
    { show },
  ) {
    const source = iso
      ? `, where ISO 20816-3 zone ${iso.zone} begins for a ${iso.isLarge ? "large" : "medium-sized"} machine on a ${iso.support} support`
      : "";
    const side = vibration > limit ? "above" : "close to";
    return `Vibration ${show(vibration, "mm/s")} RMS is ${side} the limit of ${show(limit, "mm/s")}${source}.`;
  },
  "vibration.advice.high":
    "This can do damage. Reduce the speed or the load, or stop, and find the cause before running on.",
  "vibration.advice.medium":
    "This is too much for lasting work. Have the balance, the alignment and the fastenings checked.",
  "vibration.blind.evidence":
    "No vibration is arriving, so shaking would not be noticed, and no zone can be confirmed.",
  "vibration.blind.silent": "Neither vibration nor acceleration is arriving.",
  "vibration.blind.band": ({ highestHz, bandHz }: { highestHz: number; bandHz: number }) =>
    `The sample rate shows nothing above ${Math.round(highestHz)} Hz, and the band goes to ${bandHz} Hz.`,
  "note.iso-zone": ({ zone }: { zone: string }) => `now in ISO zone ${zone}`,
  "note.alarm-level": ({ priority }: { priority: Priority }) => `${priority} alarm`,

  "bearing.defect": (
    {
      bearing,
      part,
      order,
      hertz,
      percent,
      limitPercent,
    }: Line & { hertz?: number; percent: number; limitPercent: number },
    { show },
  ) =>
    `${DEFECTS[part]} in bearing “${bearing}”: it knocks ${order.toFixed(2)} times a turn` +
    `${hertz === undefined ? "" : ` (${show(hertz, "Hz")})`}, ` +
    `with a depth of ${percent.toFixed(0)} % in the envelope against a limit of ${limitPercent.toFixed(0)} %.`,
  "bearing.one-sensor": "One sensor may not tell these bearings apart.",
  "bearing.advice": "Check the bearing's lubrication and temperature, and plan to replace it at the next stop.",
  "bearing.blind.hidden": ({ bearing, part, order }: Line) =>
    `The ${PART_NAMES[part]} of “${bearing}” knocks ${order.toFixed(2)} times a turn, ` +
    "which is too near a multiple of the shaft to be seen unless the rollers slip.",
  "bearing.blind.no-speed": ({ bearing }: { bearing: string }) =>
    `The lines of “${bearing}” cannot be placed, since no speed is arriving.`,
  "bearing.blind.rate": ({ bearing, hertz, neededHz }: { bearing: string; hertz: number; neededHz: number }) =>
    `At this speed “${bearing}” needs acceleration sampled at ${neededHz} Hz or more, and it comes at ${Math.round(hertz)} Hz.`,
  "bearing.blind.slow": ({ bearing, turns }: { bearing: string; turns: number }) =>
    `“${bearing}” turns too slowly to be searched: a window has to hold ${turns} turns.`,
  "bearing.blind.unsteady": ({ bearing, turns }: { bearing: string; turns: number }) =>
    `“${bearing}” is searched once the speed is steady, and the waveform unbroken, for ${turns} turns.`,
} satisfies Entries;
