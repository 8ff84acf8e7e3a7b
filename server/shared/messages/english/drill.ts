import { counted, modeWords, type Mode } from "../../display";
import type { Message, Wording, Entries } from "../message";
import type { PulseSource } from "./zones";

/** What a limit was worked out for. Only a rig with a deck has a `depth`. */
export interface StringState extends Mode {
  rods: number;
  depth?: number;
  feed: number;
  isBowed: boolean;
}

interface Pulse extends StringState {
  rpm: number;
  /** The bit's blows in a turn, or what else pulses the feed. */
  by: number | PulseSource;
  hertz: number;
  force: number;
  isMeasured: boolean;
  region: number;
  isInside: boolean;
}

const PULSE_WORDS: Record<PulseSource, string> = {
  torsion: "The string's torsion pulses the feed",
  hammer: "The hammer pulses the feed",
  line: "The feed pulses",
};

function stateWords(state: StringState, { show }: Wording): string {
  const depth = state.depth === undefined ? "" : `, depth ${show(state.depth, "m")}`;
  const caveat = state.isBowed ? " The string is bowed, so this limit is approximate." : "";
  return `(${modeWords(state)}, ${counted(state.rods, "rod")}${depth}, feed ${show(state.feed, "N")}).${caveat}`;
}

/** A rig's alarms, and what its limits rest on or cannot see. */
export const DRILL = {
  "drill.buckling"(
    { feed, bucklingFeed, rods, aboveDeck }: { feed: number; bucklingFeed: number; rods: number; aboveDeck?: number },
    { show },
  ) {
    const span = aboveDeck === undefined ? counted(rods, "rod") : `${show(aboveDeck, "m")} above the deck`;
    const limit = `the buckling load of ${show(bucklingFeed, "N")} (${span})`;
    if (feed < bucklingFeed) return `Feed ${show(feed, "N")} is close to ${limit}.`;
    const weight = bucklingFeed < 0 ? " Its own weight is enough to bow it." : "";
    return `The string is bowed${aboveDeck === undefined ? "" : " in the mast"}: feed ${show(feed, "N")} is past ${limit}.${weight}`;
  },
  "drill.critical-speed"({ rpm, criticalRpm, ...state }: StringState & { rpm: number; criticalRpm: number }, wording) {
    const { show } = wording;
    const percent = Math.round((100 * Math.abs(rpm - criticalRpm)) / criticalRpm);
    const side = percent === 0 ? "at" : `${percent} % ${rpm < criticalRpm ? "below" : "above"}`;
    return `Speed ${show(rpm, "rpm")} is ${side} the critical speed of ${show(criticalRpm, "rpm")} ${stateWords(state, wording)}`;
  },
  "drill.parametric"({ rpm, by, hertz, force, isMeasured, region, isInside, ...state }: Pulse, wording) {
    const { show } = wording;
    const cause =
      typeof by === "number"
        ? `At ${show(rpm, "rpm")} the bit, with ${counted(by, "blow")} a turn, pulses the feed`
        : PULSE_WORDS[by];
    return (
      `${cause} at ${show(hertz, "Hz")} by ${show(force, "N")} (${isMeasured ? "measured" : "assumed"}), ` +
      `${isInside ? "inside" : "close to"} region ${region} of parametric resonance ${stateWords(state, wording)}`
    );
  },
  "drill.hammer": ({ hammerHz, stringHz, ...state }: StringState & { hammerHz: number; stringHz: number }, wording) =>
    `The hammer strikes at ${wording.show(hammerHz, "Hz")}, no faster than the string bends, at ` +
    `${wording.show(stringHz, "Hz")}, so the string takes its blows in place of the rock ${stateWords(state, wording)}`,
  "drill.stick-slip": (
    { index, source, rpm, feed }: { index: number; source: "torque" | "bitSpeed"; rpm: number; feed: number },
    { show },
  ) =>
    `The bit sticks and slips: its speed swings by ${Math.round(100 * index)} % of its mean, an index of ` +
    `${index.toFixed(2)} (${source === "torque" ? "estimated from torque" : "measured at the bit"}, ` +
    `${show(rpm, "rpm")}, feed ${show(feed, "N")}).`,

  "drill.no-feed-yet": "No feed has arrived, so the zones are drawn for none.",
  "drill.bowed": "The string is bowed. Its remaining critical speeds are approximate.",
  "drill.no-deck":
    "The file gives no deck, so the string is taken as free from head to bit, with no bushing and no wall to hold it. " +
    "On a real rig that alarms through ordinary work. Give deck and holeDiameter.",
  "drill.on-wall": ({ isBowed }: { isBowed: boolean }) =>
    `The string ${isBowed ? "is bowed" : "sags"} and lies on the wall of the hole, which is no fault. Only the span above the deck is judged.`,

  "drill.blind.span": "With no depth, the span above the deck is seen only at its shortest.",
  "drill.blind.rod-end": ({ hazard }: { hazard?: Message }, { word }) =>
    `With no depth, only the end of the rod is judged.${hazard ? ` On the way there, this setting meets ${word(hazard)}.` : ""}`,
  "drill.blind.hammer-rate": "No hammerRate is arriving, so the last one is used.",
  "drill.blind.slow-feed": (
    { hertz, neededHz, isSteady }: { hertz: number; neededHz: number; isSteady: boolean },
    { show },
  ) =>
    `Feed comes at ${show(hertz, "Hz")}, and measuring the bit's pulsation takes ${show(neededHz, "Hz")}. ` +
    (isSteady ? "None is assumed." : "The zones are drawn for an assumed pulsation."),
  "drill.blind.slow-torque": (
    { hertz, twistHz, neededHz }: { hertz: number; twistHz: number; neededHz: number },
    { show },
  ) =>
    `Torque comes at ${show(hertz, "Hz")}. The string twists at ${show(twistHz, "Hz")}, ` +
    `so it takes ${show(neededHz, "Hz")} or a bitSpeed channel to see the bit stick.`,

  "note.single-pass": "single pass",
  "note.last-sent": "as last sent",
  "note.from-depth": "from depth",
  "note.from-torque": "from torque",
  "note.above-deck": "above the deck",
  "note.bowed-in-hole": "bowed in the hole",
  "note.torque-load": ({ force }: { force: number }, { show }) => `torque takes ${show(force, "N")}`,
  "note.wall": ({ clearance, isReached }: { clearance: number; isReached: boolean }, { show }) =>
    `${isReached ? "reaches the wall, at" : "the wall is at"} ${show(1e3 * clearance, "mm")}`,
} satisfies Entries;
