import type { Priority } from "../../alarm-standing";
import { showDuration } from "../../display";
import type { Entries } from "../message";

type Side = "above" | "below";

interface Reading {
  label: string;
  value: number;
  unit: string;
}

interface Settings {
  mode: "alarm" | "notice" | "off";
  highest: Priority;
  /** In seconds. */
  raiseAfter?: number;
  clearAfter?: number;
  formula?: string;
}

/** Overspeed, a machine's own checks, and what its file changes in a rule. */
export const RULES = {
  overspeed: ({ rpm, topRpm }: { rpm: number; topRpm: number }, { show }) =>
    `Speed ${show(rpm, "rpm")} is ${Math.round(100 * (rpm / topRpm - 1))} % above the top speed of ${show(topRpm, "rpm")}.`,
  "overspeed.advice": ({ rpm }: { rpm?: number }) =>
    `${rpm === undefined ? "Stop: no lower speed is clear." : `Slow to ${rpm} rpm.`} If nobody asked for this speed, have the drive checked.`,

  check(
    { reading, side, limit, causes }: { reading: Reading; side: Side; limit: number; causes: Reading[] },
    { show },
  ) {
    const words = ({ label, value, unit }: Reading): string => `${label} ${show(value, unit)}`;
    const isPast = side === "above" ? reading.value > limit : reading.value < limit;
    const why = causes.length > 0 ? ` (${causes.map(words).join(", ")})` : "";
    return `${words(reading)} is ${isPast ? side : "close to"} the limit of ${show(limit, reading.unit)}${why}.`;
  },
  "check.advice": ({ label, side, value, unit }: Reading & { side: Side }, { show }) =>
    `Bring ${label} back ${side === "above" ? `under ${show(value, unit, "down")}` : `over ${show(value, unit, "up")}`}.`,
  "check.not-arriving": ({ label }: { label: string }) => `${label} is not arriving.`,
  "check.no-value": ({ label = "Its limit" }: { label?: string }) =>
    `${label} has no value, as after a division by zero.`,

  "rule.is-notice": "This rule is set to give a notice only.",
  "rule.unknown-while": ({ channels }: { channels: string[] }) =>
    `No ${channels.join(" or ")} is arriving for its "while", so it applies all the time.`,
  "rule.settings": ({ mode, highest, raiseAfter, clearAfter, formula }: Settings) =>
    mode === "off"
      ? "off"
      : [
          mode === "notice" && "a notice only",
          mode === "alarm" && highest !== "high" && `${highest} at most`,
          raiseAfter !== undefined && `raised after ${showDuration(raiseAfter)}`,
          clearAfter !== undefined && `cleared after ${showDuration(clearAfter)}`,
          formula !== undefined && `only while ${formula}`,
        ]
          .filter(Boolean)
          .join(", "),
} satisfies Entries;
