import type { Message, Entries } from "../message";

/** A whole speed to go to, and whether a zone lies on the way. */
export interface SpeedChange {
  rpm: number;
  crosses: boolean;
}

interface FeedChange {
  /** Below zero, it is hold-back. */
  feed: number;
  isLess: boolean;
  crosses: boolean;
  isSlow: boolean;
}

const crossing = (crosses: boolean): string => (crosses ? ", crossing quickly" : "");

/** What to change on a rig. Each way out is a clause, and `advice.ways` makes a sentence of them. */
export const DRILL_ADVICE = {
  "advice.ways"({ ways }: { ways: Message[] }, { word }) {
    const text = ways.map(word).join("; or ");
    return `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
  },
  "advice.speed": ({ slower, faster }: { slower?: SpeedChange; faster?: SpeedChange }) =>
    [
      slower && `slow to ${slower.rpm} rpm${crossing(slower.crosses)}`,
      faster && `go up to ${faster.rpm} rpm${crossing(faster.crosses)}`,
    ]
      .filter(Boolean)
      .join(slower?.crosses ? ", or " : " or "),
  "advice.hold-speed": ({ speed, depth }: { speed: Message; depth: number }, { show, word }) =>
    `${word(speed)}, and hold that to ${show(depth, "m")}`,
  /** The feed is the first that is clear, so another unit rounds it further the same way. */
  "advice.feed"({ feed, isLess, crosses, isSlow }: FeedChange, { show }) {
    const change =
      feed < 0
        ? `hold back by ${show(-feed, "N", isLess ? "up" : "down")}`
        : `${isLess ? "ease" : "raise"} the feed to ${show(feed, "N", isLess ? "down" : "up")}`;
    const cost = isLess ? " (drilling will slow)" : " (drilling will stay slow)";
    return `${change}${crossing(crosses)}${isSlow ? cost : ""}`;
  },
  "advice.feed-and-speed": ({ feed, speed }: { feed: Message; speed: Message }, { word }) =>
    `${word(feed)} and ${word(speed)}`,
  "advice.no-safe-setting":
    "No speed or feed in the rig's range is safe on this string. Stop, and take off a rod or add a guide.",
  "advice.still-sticks": "If the bit still sticks, lift it and start again.",
  "advice.unwind": "No higher speed or lower feed is safe. Lift the bit, let the string unwind, and start again.",
  "advice.hammer": ({ hertz }: { hertz: number }, { show }) =>
    `Bring the hammer above ${show(hertz, "Hz")}: check its air supply, and the hammer for wear.`,
} satisfies Entries;
