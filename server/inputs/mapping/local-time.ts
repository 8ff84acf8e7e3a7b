import { MINUTE, type Micros } from "../../lib/time";
import { inZone } from "../../lib/time-zone";

export type LocalTime = (wall: Micros, arrival: Micros) => Micros;

/** Reads a clock that shows a zone's time. Of the two instants in the hour that autumn repeats, it takes the nearer. */
export function localTimeIn(zone: string): LocalTime {
  // Asking the zone is slow, and its offset changes only on the minute.
  let known = { minute: NaN, offsets: [0] };
  return (wall, arrival) => {
    const minute = Math.floor(wall / MINUTE) * MINUTE;
    if (minute !== known.minute) known = { minute, offsets: inZone(minute, zone).map((instant) => instant - minute) };
    const distance = (offset: Micros): number => Math.abs(wall + offset - arrival);
    return wall + (known.offsets.toSorted((a, b) => distance(a) - distance(b))[0] ?? 0);
  };
}
