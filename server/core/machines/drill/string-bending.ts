import type { BendingMode } from "../../physics/drill/bending";
import type { DeckedString, Modes } from "../../physics/drill/deck";
import type { TabledDeckedString } from "../../physics/drill/deck-surface";
import { frequencyOf } from "../../physics/drill/surface";
import type { Metres, Newtons, RadiansPerSecond } from "../../physics/si";
import type { Place } from "../evidence/schema";

export class StringMode implements Pick<BendingMode, "squared" | "slope"> {
  number = 0;
  squared = NaN;
  /** Undefined with no deck. */
  place: Place | undefined = undefined;

  constructor(public source: BendingMode) {}

  get slope(): number {
    return this.source.slope;
  }

  /** Null for one that has buckled. */
  get frequency(): RadiansPerSecond | null {
    return frequencyOf(this);
  }
}

/** How a string bends, with its bit at one depth. */
export interface StringBending {
  /** Of what may not buckle: the whole string, or with a deck the span above it. Infinite where there is none. */
  readonly bucklingFeed: Newtons;
  readonly decked?: DeckedString;
  /** Those that are judged, lowest first. The list is written over by the next call. */
  modesAt(feed: Newtons): StringMode[];
  /** Absent where the depth makes no difference, or was solved for. */
  moveTo?(depth: Metres): void;
}

/** With nothing to hold it but its ends and its own guides. */
export class FreeBending implements StringBending {
  readonly bucklingFeed: Newtons;
  private readonly judged = new ModeList();

  constructor(private readonly whole: Modes) {
    this.bucklingFeed = whole.bucklingFeed;
  }

  modesAt(feed: Newtons): StringMode[] {
    let number = 0;
    for (const mode of this.whole.modesAt(feed)) this.judged.add(mode, ++number, undefined);
    return this.judged.finish();
  }
}

/** The wall carries a string that lies on it. Of one that stands free, only the first `holeModes` count in the hole. */
export class DeckedBending<Decked extends DeckedString = DeckedString> implements StringBending {
  private readonly judged = new ModeList();

  constructor(
    readonly decked: Decked,
    private readonly holeModes: number,
  ) {}

  get bucklingFeed(): Newtons {
    return this.decked.aboveDeck ? this.decked.aboveDeck.bucklingFeed : Infinity;
  }

  modesAt(feed: Newtons): StringMode[] {
    const { decked, judged } = this;
    let highest = -Infinity;
    if (feed < decked.wallFeed) {
      let number = 0;
      let movesAboveDeck = false;
      highest = 0;
      for (const mode of decked.whole.modesAt(feed)) {
        const place = placeOf(mode);
        movesAboveDeck ||= place === "above-deck";
        if (++number > this.holeModes && place === "in-hole") continue;
        highest = judged.add(mode, number, place).squared;
      }
      if (movesAboveDeck) return judged.finish();
    }
    // A long hole has many modes below the first of the span, which is then taken by itself.
    if (decked.aboveDeck) {
      let number = 0;
      for (const mode of decked.aboveDeck.modesAt(feed))
        if (judged.add(mode, ++number, "above-deck").squared <= highest) judged.dropLast();
    }
    return judged.finish();
  }
}

export class TabledBending extends DeckedBending<TabledDeckedString> {
  moveTo(depth: Metres): void {
    this.decked.moveTo(depth);
  }
}

export const placeOf = ({ shareAboveDeck }: BendingMode): Place => (shareAboveDeck > 0.5 ? "above-deck" : "in-hole");

/** A list that is filled again for each feed, with the objects that it had before. */
class ModeList {
  private readonly modes: StringMode[] = [];
  private count = 0;

  add(source: BendingMode, number: number, place: Place | undefined): StringMode {
    const mode = (this.modes[this.count++] ??= new StringMode(source));
    mode.source = source;
    mode.number = number;
    mode.squared = source.squared;
    mode.place = place;
    return mode;
  }

  dropLast(): void {
    this.count -= 1;
  }

  finish(): StringMode[] {
    if (this.modes.length > this.count) this.modes.length = this.count;
    this.count = 0;
    return this.modes;
  }
}
