import { create, isFunctionNode, isOperatorNode, isParenthesisNode, isSymbolNode, parseDependencies } from "mathjs";
import type { MathNode } from "mathjs";
import { causeOf, InputError } from "../../../lib/errors";

export const LONGEST_FORMULA = 1000;
const DEEPEST_BRACKETS = 32;

const OPERATORS = ["+", "-", "*", "/", "^"] as const;
export type Operator = (typeof OPERATORS)[number];

/** All that a formula can hold. `text` gives a part as it was written, for an error. */
export type Term = { text: () => string } & (
  | { type: "quantity"; value: number; unit: string }
  | { type: "name"; name: string }
  | { type: "negation"; of: Term }
  | { type: "operation"; operator: Operator; left: Term; right: Term }
  | { type: "call"; name: string; terms: Term[] }
);

const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/.source;
const UNIT_WORD = /[°\p{L}]+(?:\^-?\d+|[23²³])?/u.source;
/** A unit has no spaces, which is what ends it: `5 mm/s * time`. */
const OPERAND = new RegExp(`(${NUMBER})(?: ?(%|${UNIT_WORD}(?:[*·/]${UNIT_WORD})*))?|[A-Za-z]\\w*`, "gu");

const math = create({ ...parseDependencies });

/** Throws an `InputError` on anything but arithmetic. */
export function parseFormula(written: string): Term {
  if (written.length > LONGEST_FORMULA) throw new InputError("a formula is at most 1,000 characters");
  const text = written.replace(/\s+/g, " ").replaceAll("−", "-").trim();
  if (text === "") throw new InputError("is empty");
  const [stray] = /[^ +\-*/^(),]+/.exec(text.replace(OPERAND, " ")) ?? [];
  if (stray) {
    throw new InputError(`cannot hold "${stray}": a formula has numbers, units, names, + - * / ^ and brackets`);
  }
  if (bracketDepth(text) > DEEPEST_BRACKETS) throw new InputError(`has brackets more than ${DEEPEST_BRACKETS} deep`);

  // mathjs is given only the operators, with a numbered blank for each operand. So none of its own words has any
  // meaning here, and a constant called m is never taken for a metre.
  const operands = [...text.matchAll(OPERAND)];
  let blanks = 0;
  return termOf(treeOf(text.replace(OPERAND, () => ` $${blanks++} `)), operands);
}

function bracketDepth(text: string): number {
  let [depth, deepest] = [0, 0];
  for (const [bracket] of text.matchAll(/[()]/g)) deepest = Math.max(deepest, (depth += bracket === "(" ? 1 : -1));
  return deepest;
}

function treeOf(skeleton: string): MathNode {
  try {
    return math.parse(skeleton);
  } catch (error) {
    const fault = causeOf(error).replace(/ \(char \d+\)$/, "");
    throw new InputError(`is not a whole formula: ${fault.toLowerCase()}`);
  }
}

function termOf(node: MathNode, operands: RegExpExecArray[]): Term {
  const text = (): string => node.toString().replace(/\$(\d+)/g, (_, blank) => operands[Number(blank)]?.[0] ?? "");
  const inner = (child: MathNode): Term => termOf(child, operands);

  if (isParenthesisNode(node)) return inner(node.content);
  if (isSymbolNode(node)) {
    const [name = "", number, unit = ""] = operands[Number(node.name.slice(1))] ?? [];
    return number === undefined
      ? { text, type: "name", name }
      : { text, type: "quantity", value: Number(number), unit };
  }
  if (isFunctionNode(node)) {
    const callee = inner(node.fn);
    if (callee.type === "name") return { text, type: "call", name: callee.name, terms: node.args.map(inner) };
  } else if (isOperatorNode(node) && !node.implicit) {
    const operator = OPERATORS.find((known) => known === node.op);
    const [left, right] = node.args.map(inner);
    if (operator && left && right) return { text, type: "operation", operator, left, right };
    if (operator === "+" && left) return left;
    // The sign of -10 °C belongs to the number, and not to the 283 K that it stands for.
    if (left?.type === "quantity") return { ...left, text, value: -left.value };
    if (left) return { text, type: "negation", of: left };
  }
  throw new InputError(`"${text()}" lacks an operator, such as *`);
}

/** The channels and constants that a formula uses. */
export function namesIn(term: Term): string[] {
  switch (term.type) {
    case "quantity":
      return [];
    case "name":
      return [term.name];
    case "negation":
      return namesIn(term.of);
    case "operation":
      return [...namesIn(term.left), ...namesIn(term.right)];
    case "call":
      return term.terms.flatMap(namesIn);
  }
}
