import { counted } from "../../display";
import type { Message, Wording, Entries } from "../message";

type Pulsation = { force: number } | { share: number };

function pulsationWords(pulsation: Pulsation, { show }: Wording): string {
  if ("force" in pulsation) return `the feed pulsing by ${show(pulsation.force, "N")}`;
  return pulsation.share > 0 ? `the feed pulsing by ${Math.round(100 * pulsation.share)} %` : "a steady feed";
}

/** The captions of maps, plans, cards and charts, and the lines of a study's summary. */
export const STUDIES = {
  "map.string": ({ rods, depth, pulsation }: { rods: number; depth?: number; pulsation: Pulsation }, wording) =>
    `On ${counted(rods, "rod")}${depth === undefined ? "" : ` at ${wording.show(depth, "m")}`}, with ${pulsationWords(pulsation, wording)}.`,
  "map.blade"(
    {
      diameter,
      thickness,
      inner,
      isSplined,
    }: { diameter: number; thickness: number; inner: number; isSplined: boolean },
    { show },
  ) {
    const size = (metres: number): string => show(1e3 * metres, "mm", "as-given");
    return `For a blade of ${size(diameter)} by ${size(thickness)}, ${isSplined ? "with a splined eye" : "on a collar"} of ${size(inner)}.`;
  },
  "plan.feed": ({ feed }: { feed: number }, { show }) => `At a feed of ${show(feed, "N")}.`,
  "plan.on-wall": ({ from }: { from?: number }, { show }) =>
    `${from === undefined ? "All the way" : `From ${show(from, "m")}`} the string lies on the wall, so it has no zones in the hole.`,
  "card.caption": ({ pulsation }: { pulsation: Pulsation }, wording) => `With ${pulsationWords(pulsation, wording)}.`,

  "study.clear": "Clear of every zone",
  "study.in-zone": ({ hazard }: { hazard: Message }, { word }) => `In ${word(hazard)}`,
  "study.none": "none",
  "study.bowed": "none: the string is bowed",
  "study.figure": ({ value, unit, note }: { value: number; unit: string; note?: Message }, { show, word }) =>
    show(value, unit) + (note ? `; ${word(note)}` : ""),
  "study.string": ({ length, rods }: { length: number; rods: number }, { show }) =>
    `${show(length, "m")}, ${counted(rods, "rod")}`,
  "study.blade-critical": ({ rpm, mode }: { rpm: number; mode: number }, { show }) =>
    `${show(rpm, "rpm")}, with ${mode} nodal diameters`,
  "study.blade-buckled": ({ speed }: { speed: Message }, { word }) => `${word(speed)}: heat has buckled the blade`,

  "chart.string.campbell":
    "The string whirls where 1× meets a mode. The bit pumps a mode when it strikes twice as fast as the mode swings.",
  "chart.string.shapes": ({ hasDeck }: { hasDeck: boolean }) =>
    "Each is scaled to its largest swing. " +
    (hasDeck
      ? "They are those of a string that stands free of the wall, and the mark is the deck."
      : "A guide does most where a mode swings furthest."),
  "chart.string.feed": ({ hasDeck }: { hasDeck: boolean }) =>
    "Feed softens every mode. " +
    (hasDeck
      ? "Once the string lies on the wall, the modes are those of the span above the deck."
      : "Mode 1 reaches zero at the buckling load."),
  "chart.string.length": ({ feed }: { feed: number }, { show }) =>
    `At a feed of ${show(feed, "N")}. A line ends where its mode has buckled.`,
  "chart.string.depth": ({ rods, feed }: { rods: number; feed: number }, { show }) =>
    `On ${counted(rods, "rod")}, at a feed of ${show(feed, "N")}. The deck moves up the string as the hole deepens.`,
  "chart.blade.campbell":
    "As a sensor on the frame sees them: forward waves dashed, backward waves solid. A backward wave reaches zero at its critical speed.",
  "chart.blade.shapes": ({ isSplined }: { isSplined: boolean }) =>
    `From the ${isSplined ? "eye" : "collar"} to the rim. Around the blade, each has as many waves as it has nodal diameters.`,
  "chart.blade.temperature": "The faster it spins, the more the air keeps the heat at the rim.",
  "chart.blade.stress":
    "From spin and heat, without tensioning; dashed for a cold blade. Hoop stress below zero at the rim is what softens the blade.",
} satisfies Entries;
