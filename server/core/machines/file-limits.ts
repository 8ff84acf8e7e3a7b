import { CST, Lexer } from "yaml";
import { LONGEST_FORMULA } from "./formulas/syntax";
import type { TextFault } from "./yaml-document";

/** About 2,500 lines of mappings, each with a field, a scale and a unit. */
const MOST_TOKENS = 50_000;
const MOST_LINES = 10_000;
const MOST_ALIASES = 1000;
/** With each alias counted as all that it stands for. */
const MOST_VALUES = 12_000;
const MOST_FORMULA_PARTS = 16_000;
const KEYS_WITH_FORMULAS = ["constants", "channels", "checks", "rules"];

const TOO_LONG = "the file is too long: it has over 50,000 words, marks and line ends";

/** The parser takes seconds over some texts that are short enough. This finds them first, and quickly. */
export function excessInText(text: string): TextFault | undefined {
  const lines = text.split("\n", MOST_LINES + 2);
  if (lines.length > MOST_LINES + 1)
    return { offset: lines.slice(0, -1).join("\n").length, message: "the file is too long: it has over 10,000 lines" };

  let [offset, tokens, aliases] = [0, 0, 0];
  for (const lexeme of new Lexer().lex(text)) {
    const type = CST.tokenType(lexeme);
    if (type === "scalar" || type === "doc-mode" || type === "flow-error-end") continue;
    if (type !== "space" && ++tokens > MOST_TOKENS) return { offset, message: TOO_LONG };
    if (type === "alias" && ++aliases > MOST_ALIASES) return { offset, message: "the file has over 1,000 aliases" };
    offset += lexeme.length;
  }
  return undefined;
}

/** The same for the checks that follow the parser. */
export function excessInValues(data: unknown): TextFault | undefined {
  if (valuesIn(data).length > MOST_VALUES)
    return { offset: 0, message: "the file is too long: it has over 12,000 values" };
  let parts = 0;
  for (const value of KEYS_WITH_FORMULAS.flatMap((key) => valuesIn((data as Record<string, unknown>)[key]))) {
    // One that is far too long is refused at its own key, without being read.
    if (typeof value === "string" && value.length <= LONGEST_FORMULA)
      parts += value.match(/[\p{L}\d_.]+|\S/gu)?.length ?? 0;
  }
  return parts > MOST_FORMULA_PARTS
    ? { offset: 0, message: "its constants, channels, checks and rules have over 16,000 words and signs" }
    : undefined;
}

/** It stops once they are too many, since an alias may stand for what holds it. */
function valuesIn(data: unknown): unknown[] {
  const values = [data];
  for (const value of values) {
    if (values.length > MOST_VALUES) break;
    if (typeof value === "object" && value !== null) for (const inner of Object.values(value)) values.push(inner);
  }
  return values;
}
