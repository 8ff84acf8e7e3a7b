/** How gateways and loggers write "no value". */
export const NULL_TEXT = /^(|[+-]?(nan|inf|infinity)|null|none|n\/?a|#n\/a|-+)$/i;
export const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

const ERASED_FLASH = 0xff;

/** A payload's text without the padding of a device that sends its whole buffer, or a byte order mark. */
export function unpadded(payload: Buffer): string {
  let start = 0;
  let end = payload.length;
  while (start < end && payload[start] === 0) start++;
  while (end > start && (payload[end - 1] === ERASED_FLASH || payload[end - 1] === 0)) end--;
  const text = payload.toString("utf8", start, end);
  const terminator = text.indexOf("\0");
  if (terminator < 0) return text.trim();
  // After a string's terminator come the remains of a longer message. In UTF-16, though, every other byte is a NUL.
  const isWide = terminator === 1 && (text[3] ?? "\0") === "\0";
  return (isWide ? text.replaceAll("\0", "") : text.slice(0, terminator)).trim();
}

/** A sender's value, short enough for a log line. */
export function quoted(value: unknown): string {
  const text = value === undefined ? "nothing" : JSON.stringify(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

const FLAGS = new Map([
  ["true", 1],
  ["yes", 1],
  ["on", 1],
  ["false", 0],
  ["no", 0],
  ["off", 0],
]);

/** 1 or 0, for a flag that is written as a word or as a JSON boolean. */
export const flagIn = (written: unknown): number | undefined =>
  typeof written === "string" || typeof written === "boolean"
    ? FLAGS.get(String(written).trim().toLowerCase())
    : undefined;
