import type { Message, Wording, Entries } from "../message";

interface Heat {
  rimRise: number;
  /** Where the rise comes from, unless it is measured. */
  note?: Message;
}

const heatWords = ({ rimRise, note }: Heat, { show, word }: Wording): string =>
  `rim ${show(rimRise, "K")} above the air${note ? `, ${word(note)}` : ""}`;

interface WaysOut {
  slowerRpm?: number;
  fasterRpm?: number;
  /** At which the present speed is clear. */
  rimRise?: number;
  isIdle: boolean;
}

/** A saw's alarm and advice, and what its limits rest on or cannot see. */
export const SAW = {
  "saw.critical-speed": (
    { rpm, criticalRpm, mode, ...heat }: Heat & { rpm: number; criticalRpm: number; mode: number },
    wording,
  ) =>
    `Speed ${wording.show(rpm, "rpm")} is ${Math.round((100 * rpm) / criticalRpm)} % of the critical speed of ` +
    `${wording.show(criticalRpm, "rpm")} (${mode} nodal diameters, ${heatWords(heat, wording)}).`,
  "saw.buckled": (heat: Heat, wording) => `Heat has buckled the blade (${heatWords(heat, wording)}).`,
  "saw.advice"({ slowerRpm, fasterRpm, rimRise, isIdle }: WaysOut, { show }) {
    const orFaster = fasterRpm === undefined ? "" : ` or go up to ${fasterRpm} rpm`;
    const bySpeed = slowerRpm === undefined ? `Go up to ${fasterRpm} rpm` : `Slow to ${slowerRpm} rpm${orFaster}`;
    if (rimRise === undefined) return `${bySpeed}. Even a cold blade is not safe at this speed.`;
    return `${bySpeed}; or ${isIdle ? "wait" : "ease the feed"} until the rim is ${show(rimRise, "K", "down")} above the air.`;
  },
  "saw.let-cool": ({ isIdle }: { isIdle: boolean }) =>
    `No speed is safe. ${isIdle ? "Do not cut," : "Stop cutting"} and let the blade cool.`,
  "saw.no-safe-speed": "Heat has buckled the blade, so no speed is safe.",
  "saw.blind.heat": ({ hasHeatShare }: { hasHeatShare: boolean }) =>
    "It cannot see the blade heat up: no rimTemperature is arriving, " +
    (hasHeatShare ? "nor is power." : "and there is no heatShare to estimate it from power."),
  "saw.splined":
    "A splined blade may run between its critical speeds, so each is a band to stay out of. " +
    "The stiffness of the guides, the water and flutter are left out.",
  "saw.stated-tension"({ rpm, rimRise, isTapped }: { rpm: number; rimRise: number; isTapped: boolean }, { show }) {
    const claim = `it is tensioned for ${show(rpm, "rpm")} with its rim ${show(rimRise, "K")} above the air`;
    return isTapped
      ? `The modes that the tap test did not measure rest on the filer's word that ${claim}.`
      : `This blade's limit is stated, not measured: it rests on the filer's word that ${claim}. A tap test measures it.`;
  },
  "note.air-assumed": ({ celsius }: { celsius: number }, { show }) => `air assumed at ${show(celsius, "°C", "whole")}`,
  "note.from-power": "estimated from power",
  "note.last-known": "last known",
} satisfies Entries;
