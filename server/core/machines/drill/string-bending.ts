import type { BendingMode } from "../../physics/drill/bending";
import type { DeckedString, Modes } from "../../physics/drill/deck";
import { frequencyOf } from "../../physics/drill/surface";
import type { Newtons, RadiansPerSecond } from "../../physics/si";
import type { Place } from "../evidence/schema";

export interface StringMode extends Pick<BendingMode, "squared" | "slope"> {
  number: number;
  /** Null for one that has buckled. */
  frequency: RadiansPerSecond | null;
  /** Undefined with no deck. */
  place: Place | undefined;
}

/** How a string bends, with its bit at one depth. */
export interface StringBending {
  /** Of what may not buckle: the whole string, or with a deck the span above it. Infinite where there is none. */
  bucklingFeed: Newtons;
  decked?: DeckedString;
  /** Those that are judged, lowest first. */
  modesAt: (feed: Newtons) => StringMode[];
}

/** With nothing to hold it but its ends and its own guides. */
export function freeBending({ bucklingFeed, modesAt }: Modes): StringBending {
  return { bucklingFeed, modesAt: (feed) => numbered(modesAt(feed), () => undefined) };
}

/** The wall carries a string that lies on it. Of one that stands free, only the first `holeModes` count in the hole. */
export function deckedBending(decked: DeckedString, holeModes: number): StringBending {
  const { whole, wallFeed, aboveDeck } = decked;
  const ofSpan = (feed: Newtons): StringMode[] => numbered(aboveDeck?.modesAt(feed) ?? [], () => "above-deck");
  return {
    bucklingFeed: aboveDeck?.bucklingFeed ?? Infinity,
    decked,
    modesAt(feed) {
      if (feed >= wallFeed) return ofSpan(feed);
      const all = numbered(whole.modesAt(feed), placeOf);
      const judged = all.filter(({ number, place }) => place === "above-deck" || number <= holeModes);
      if (all.some(({ place }) => place === "above-deck")) return judged;
      // A long hole has many modes below the first of the span, which is then taken by itself.
      return [...judged, ...ofSpan(feed).filter(({ squared }) => squared > (judged.at(-1)?.squared ?? 0))];
    },
  };
}

export const placeOf = ({ shareAboveDeck }: BendingMode): Place => (shareAboveDeck > 0.5 ? "above-deck" : "in-hole");

function numbered(modes: BendingMode[], placing: (mode: BendingMode) => Place | undefined): StringMode[] {
  return modes.map((mode, index) => ({
    squared: mode.squared,
    slope: mode.slope,
    number: index + 1,
    frequency: frequencyOf(mode),
    place: placing(mode),
  }));
}
