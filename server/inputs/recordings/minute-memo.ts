import { SECOND, type Micros } from "../../lib/time";
import { readStamp, type Stamp } from "./dates";

/** The usual stamps, cut into what comes before the seconds, the seconds, and what comes after. */
const USUAL = /^((?:\d{1,4}[-/.]\d\d?[-/.]\d{1,4}[T ])?\d\d?:\d\d:)[0-5]\d(?:[.,]\d{1,9})?( ?[AP]M|Z|[+-]\d\d:?\d\d)?$/;
const [POINT, COMMA, ZERO] = [46, 44, 48];
const MOST_DECIMALS = 9;
const POWERS_OF_TEN = Array.from({ length: MOST_DECIMALS + 1 }, (_, power) => 10 ** power);

/**
 * Gives what `readStamp` gives. Most stamps differ from the one before only in their seconds, and then only those
 * are read. The next call may overwrite the result.
 */
export function stampReaderByMinute(): (text: string) => Stamp | undefined {
  let [before, after] = ["", ""];
  let minute: { start: Micros; stamp: Stamp } | undefined;
  return (text) => {
    const isSameMinute = text.slice(0, before.length) === before && text.endsWith(after);
    const seconds = minute && isSameMinute ? secondsIn(text, before.length, text.length - after.length) : NaN;
    if (minute && !Number.isNaN(seconds)) {
      minute.stamp.clock = minute.start + seconds;
      return minute.stamp;
    }
    const [stamp, parts] = [readStamp(text), USUAL.exec(text)];
    if (stamp?.clock === undefined || !parts) return stamp;
    [before, after] = [parts[1] ?? "", parts[2] ?? ""];
    minute = { start: stamp.clock - secondsIn(text, before.length, text.length - after.length), stamp };
    return stamp;
  };
}

/** NaN unless that part of the text is from 00 to 59, perhaps with a fraction. */
function secondsIn(text: string, start: number, end: number): Micros {
  const whole = digitsIn(text, start, start + 2);
  if (end < start + 2 || !(whole < 60)) return NaN;
  if (end === start + 2) return whole * SECOND;
  const mark = text.charCodeAt(start + 2);
  const decimals = end - start - 3;
  if ((mark !== POINT && mark !== COMMA) || decimals < 1 || decimals > MOST_DECIMALS) return NaN;
  return whole * SECOND + Math.round((digitsIn(text, start + 3, end) * SECOND) / (POWERS_OF_TEN[decimals] ?? NaN));
}

function digitsIn(text: string, start: number, end: number): number {
  let value = 0;
  for (let index = start; index < end; index++) {
    const digit = text.charCodeAt(index) - ZERO;
    if (!(digit >= 0 && digit <= 9)) return NaN;
    value = 10 * value + digit;
  }
  return value;
}
