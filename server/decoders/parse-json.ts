import type { Reject } from "./decoder";
import { DECIMAL, NULL_TEXT, quoted, unpadded } from "./text";

export const DEEPEST_NESTING = 32;
/** Strings are matched only to be stepped over. */
const STRING_OR_NON_FINITE = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?\b(?:nan|inf|infinity)\b/gi;

/** JSON as devices write it: padded, with NaN for no value, or a bare `+092.4`. Undefined if it was rejected. */
export function parseJson(payload: Buffer, reject: Reject): unknown {
  const text = unpadded(payload);
  if (NULL_TEXT.test(text) && text !== "") return null;
  if (DECIMAL.test(text)) return Number(text);

  let json = tryParse(text);
  if (json === undefined)
    json = tryParse(text.replace(STRING_OR_NON_FINITE, (match) => (match.startsWith('"') ? match : "null")));
  if (json === undefined) reject("not-json", text === "" ? "the message is empty" : `${quoted(text)} is not JSON`);
  else if (isDeeperThan(json, DEEPEST_NESTING)) reject("too-deep", `JSON may nest ${DEEPEST_NESTING} deep at most`);
  else return json;
  return undefined;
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

function isDeeperThan(json: unknown, depth: number): boolean {
  if (typeof json !== "object" || json === null) return false;
  return depth === 0 || Object.values(json).some((item) => isDeeperThan(item, depth - 1));
}
