import { Duration } from "luxon";
import { channelsOf, type Machine } from "../../core/machines/kinds";
import { MILLISECOND, SECOND, toIso, type Micros } from "../../lib/time";
import { displayOf, showDuration, showNumber } from "../../shared/display";
import type { Range } from "./range";
import type { Recording } from "./recording";

const STRETCHES_LISTED = 20;

/** In the order in which the machine lists its channels. */
export function rangesOf({ channels }: Recording, machine: Machine): [channel: string, range: Range][] {
  return [...channelsOf(machine).keys()].flatMap((name) => (channels[name] ? [[name, channels[name]]] : []));
}

/** Each channel's values and where they came from, under a row of headings. */
export function channelTable(recording: Recording, machine: Machine): string[][] {
  const rows = rangesOf(recording, machine).map(([channel, { count, min, max }]) => {
    const unit = channelsOf(machine).get(channel)?.unit ?? "";
    const origin = recording.origins[channel] ?? "";
    return [channel, String(count), showNumber(min, unit), showNumber(max, unit), displayOf(unit).unit, origin];
  });
  return [["channel", "values", "min", "max", "unit", "from"], ...rows];
}

/** As in "lines 5, 9–12". */
export function skippedLinesOf({ rejected, skippedLines }: Recording): string {
  const stretches: [number, number][] = [];
  for (const line of skippedLines) {
    const last = stretches.at(-1);
    if (last && line <= last[1] + 1) last[1] = line;
    else stretches.push([line, line]);
  }
  const listed = stretches.slice(0, STRETCHES_LISTED).map(([from, to]) => (from === to ? from : `${from}–${to}`));
  const isAll = stretches.length <= STRETCHES_LISTED && rejected === skippedLines.length;
  return `${rejected === 1 ? "line" : "lines"} ${listed.join(", ")}${isAll ? "" : " and more"}`;
}

export function showTime(time: Micros, { isDated }: Pick<Recording, "isDated">): string {
  if (isDated) return `${toIso(time).slice(0, 19).replace("T", " ")} UTC`;
  return (time < 0 ? "-" : "") + Duration.fromMillis(Math.abs(time) / MILLISECOND).toFormat("hh:mm:ss");
}

/** Of something that has no end if it lasted to the recording's. */
export const showLength = (start: Micros, end: Micros | null): string =>
  end === null ? "until the end" : `for ${showDuration((end - start) / SECOND)}`;
