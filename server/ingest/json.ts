import { NULL_TEXT } from "../machines/channels";
import { quoted, type DecodeContext } from "./decoder";

const DEEPEST_NESTING = 32;
/** Strings are matched only to be stepped over. */
const STRING_OR_NON_FINITE = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?\b(?:nan|inf|infinity)\b/gi;

/** JSON as devices write it: padded with NULs, and with NaN for no value. Undefined if it was rejected. */
export function parseJson(payload: Buffer, { reject }: DecodeContext): unknown {
  const text = payload.toString().replaceAll("\0", "").trim();
  if (NULL_TEXT.test(text) && text !== "") return null;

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
