import type { Steps } from "../../lib/steps";
import type { Reject } from "./decoder";
import { DECIMAL, NULL_TEXT, quoted, unpadded } from "./text";

const DEEPEST_NESTING = 32;
const LONG_TEXT = 256 * 1024;
const [QUOTE, BACKSLASH] = [0x22, 0x5c];
const [OPENING_BRACKET, CLOSING_BRACKET, OPENING_BRACE, CLOSING_BRACE] = [0x5b, 0x5d, 0x7b, 0x7d];
/** Strings are matched only to be stepped over. */
const STRING_OR_NON_FINITE = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?\b(?:nan|inf|infinity)\b/gi;

/** JSON as devices write it: padded, with NaN for no value, or a bare `+092.4`. Undefined if it was rejected. */
export function* parseJson(payload: Buffer, reject: Reject): Steps<unknown> {
  const text = unpadded(payload);
  if (!text.startsWith("{") && !text.startsWith("[")) {
    if (NULL_TEXT.test(text) && text !== "") return null;
    if (DECIMAL.test(text)) return Number(text);
  }
  const isLong = text.length > LONG_TEXT;
  if (isLong) yield;
  if (isTooDeep(text)) {
    reject("too-deep", `JSON may nest ${DEEPEST_NESTING} deep at most`);
    return undefined;
  }

  if (isLong) yield;
  let json = tryParse(text);
  if (isLong) yield;
  if (json === undefined) {
    const mended = text.replace(STRING_OR_NON_FINITE, (match) => (match.startsWith('"') ? match : "null"));
    if (isLong) yield;
    json = tryParse(mended);
  }
  if (json === undefined) reject("not-json", text === "" ? "the message is empty" : `${quoted(text)} is not JSON`);
  return json;
}

export function isObject(json: unknown): json is Record<string, unknown> {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}

function tryParse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** On the text, since parsing a few megabytes of brackets takes a second and hundreds of megabytes. */
function isTooDeep(text: string): boolean {
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === QUOTE) index = endOfString(text, index);
    else if (code === CLOSING_BRACKET || code === CLOSING_BRACE) depth -= 1;
    else if ((code === OPENING_BRACKET || code === OPENING_BRACE) && ++depth > DEEPEST_NESTING) return true;
  }
  return false;
}

function endOfString(text: string, start: number): number {
  let index = start + 1;
  for (let code; index < text.length && (code = text.charCodeAt(index)) !== QUOTE;) index += code === BACKSLASH ? 2 : 1;
  return index;
}
