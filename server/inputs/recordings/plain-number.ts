import type { DecimalMark } from "./conventions";

const [MINUS, POINT, COMMA, ZERO] = [45, 46, 44, 48];
/** With no more than these, both the digits and the power of ten are exact, so their quotient is the nearest double. */
const MOST_DIGITS = 15;

/** Reads what nearly every cell holds, such as `-12.5`, several times as fast as `Number`. NaN for anything else. */
export function plainNumber(text: string, mark: DecimalMark = "point"): number {
  const isNegative = text.charCodeAt(0) === MINUS;
  const markCode = mark === "point" ? POINT : COMMA;
  let whole = 0;
  let digits = 0;
  let divisor = 0;
  for (let at = isNegative ? 1 : 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) {
      whole = whole * 10 + (code - ZERO);
      digits += 1;
      divisor *= 10;
    } else if (code === markCode && divisor === 0) divisor = 1;
    else return NaN;
  }
  if (digits === 0) return NaN;
  if (digits > MOST_DIGITS) return Number(text.replace(",", "."));
  return (isNegative ? -whole : whole) / (divisor || 1);
}
