import type { Metres, Newtons } from "../si";
import { compressionFromWeight, slackFeed, type Beam } from "./beam";
import { bendingOf, type Bending, type BendingMode } from "./bending";

/** What holds a string besides its ends. The supports stay with the rig as the string goes down. */
export interface Mast {
  /** The bushing, as a length along the string above the collar of the hole. */
  deck: Metres;
  /** Measured the same way. */
  guides: Metres[];
  /** Between the rods and the wall. */
  clearance: Metres;
}

export interface Modes {
  readonly bucklingFeed: Newtons;
  modesAt(feed: Newtons): BendingMode[];
}

/** A string that runs through a deck, with its bit at one depth. */
export interface DeckedString {
  /** As it stands free of the wall. It bows at this buckling load. */
  whole: Modes;
  /** The feed from which it lies on the wall, since it bows or sags as far. */
  wallFeed: Newtons;
  /** From the head to the deck, pinned there. Absent where the head has come down to the deck. */
  aboveDeck?: Modes & { length: Metres };
}

/** Of the whole string and of the span above the deck. Higher ones lie far beyond a rig's speeds, or overlap. */
export const DECKED_MODES = 4;
/** A support that is nearer than this to the head or the bit is part of it. */
export const SHORTEST_SPAN: Metres = 0.05;
/** A deck that is less than this above the head is level with it. */
const LEVEL: Metres = 0.001;
const WALL_HALVINGS = 16;

/** By solving afresh. */
export function deckedString(beam: Beam, mast: Mast, depth: Metres): DeckedString {
  const standing = standingAt(beam, mast, depth);
  const whole = bendingOf(standing, DECKED_MODES);
  const span = spanAboveDeck(standing);
  return {
    whole,
    wallFeed: wallFeedOf(standing, whole, mast.clearance),
    aboveDeck: span && { ...bendingOf(span, DECKED_MODES), length: span.length },
  };
}

/** The beam with the mast's supports in place. Those above the head hold nothing. */
export function standingAt(beam: Beam, { deck, guides }: Mast, depth: Metres): Beam {
  const heights = [deck, ...guides].map((support) => Math.max(SHORTEST_SPAN, depth + support));
  const holding = heights.filter((height) => height <= beam.length - SHORTEST_SPAN);
  // Two pins that close together are a clamp, so a string does not go soft in the last centimetres of a rod.
  const belowHead = beam.length - depth - deck;
  const top = belowHead < SHORTEST_SPAN && belowHead > -LEVEL ? "clamped" : beam.top;
  return { ...beam, top, guides: [...beam.guides, ...holding], deck: heights[0] };
}

/** As a beam of its own, under the same loads. */
export function spanAboveDeck(standing: Beam): Beam | undefined {
  const { deck = Infinity, length, segments, guides, endStiffness } = standing;
  if (deck > length - SHORTEST_SPAN) return undefined;
  return {
    ...standing,
    length: length - deck,
    segments: segments
      .filter(({ to }) => to > deck)
      .map((segment) => ({ ...segment, from: Math.max(0, segment.from - deck), to: segment.to - deck })),
    guides: guides.filter((guide) => guide > deck).map((guide) => guide - deck),
    deck: undefined,
    bit: "pinned",
    endStiffness: { ...endStiffness, bit: 0 },
    deadLoad: compressionFromWeight(standing, deck),
  };
}

/** Feed only adds to the sag. One that reaches the wall even under a pull as strong as the buckling load is given that. */
export function wallFeedOf(standing: Beam, { bucklingFeed, sagAt }: Bending, clearance: Metres): Newtons {
  if (Math.abs(standing.sideGravity) < 1e-9) return bucklingFeed;
  let [free, touching] = [2 * slackFeed(standing) - bucklingFeed, bucklingFeed];
  for (let halving = 0; halving < WALL_HALVINGS; halving++) {
    const middle = (free + touching) / 2;
    if (sagAt(middle) >= clearance) touching = middle;
    else free = middle;
  }
  return touching;
}
