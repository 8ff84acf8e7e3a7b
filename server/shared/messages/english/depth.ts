import { counted } from "../../display";
import type { Message, Entries } from "../message";

/** About a rig's depth counter, and where the bit is taken to be. */
export const DEPTH = {
  "depth.at-rod-end": ({ why, depth }: { why: Message; depth: number }, { show, word }) =>
    `${word(why)}, so the limits are those of the deepest point of this rod, at ${show(depth, "m")}.`,
  "depth.why.missing": "No depth is arriving",
  "depth.why.erratic": "The depth cannot be followed",
  "depth.why.negative": "The depth is negative",
  "depth.why.too-shallow": ({ depth, rods }: { depth: number; rods: number }, { show }) =>
    `A depth of ${show(depth, "m")} cannot be right on ${counted(rods, "rod")}`,
  "depth.past-reach": ({ depth, reach, rods }: { depth: number; reach: number; rods: number }, { show }) =>
    `The depth of ${show(depth, "m")} is more than the ${show(reach, "m")} that the string reaches on ` +
    `${counted(rods, "rod")}, so nothing is taken to stand above the deck. Check the counter and the rod count.`,
  "depth.held": ({ depth }: { depth: number }, { show }) =>
    `No depth is arriving, so the limits are those of the last, ${show(depth, "m")}.`,
  "depth.negative":
    "The bit carries weight at a negative depth. Set the counter to zero at the collar, or if it counts down as negative, give its mapping a scale of -1.",
  "depth.flag-says-off": "The hole is getting deeper while onBottom says off, so no zone is judged. Check that signal.",
  "depth.noisy": ({ stray }: { stray: number }, { show }) =>
    `The depth is noisy: it strays by ${show(stray, "m")} or more, so a short lift is told by the feed alone. Check the sensor.`,
  "depth.standing": "The depth has not moved for minutes, though the bit turns under load. Check the counter.",
  "depth.spike": ({ kept }: { kept: number }, { show }) =>
    `Depth readings that no bit could reach are being left out, and ${show(kept, "m")} was kept. Check the sensor.`,
  "depth.jump": ({ from, to }: { from: number; to: number }, { show }) =>
    `The depth jumped from ${show(from, "m")} to ${show(to, "m")}, faster than a bit can move. Check the counter.`,
  "depth.re-entry": ({ bottom }: { bottom: number }, { show }) =>
    "The bit has gone back into a hole. " +
    `It counts as off bottom until it takes weight, or reaches the bottom at ${show(bottom, "m")}.`,
  "depth.false-bottom": ({ depth, bottom }: { depth: number; bottom: number }, { show }) =>
    `The bit took weight at ${show(depth, "m")}, above the bottom at ${show(bottom, "m")}, and counts as drilling. ` +
    "The hole has caved or is another, or the depth is wrong.",
} satisfies Entries;
