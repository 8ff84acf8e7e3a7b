import { isMap, isNode, isScalar, isSeq, LineCounter, type Document } from "yaml";
import { z } from "zod";
import { causeOf, InputError } from "../../lib/errors";
import { excessInText, excessInValues } from "./file-limits";
import { KIND_NAMES, machineSchema, type Machine } from "./kinds";
import { MOST_FAULTS } from "./most-faults";
import { suggest } from "./suggest";
import { readYaml, type TextFault } from "./yaml-document";

type Path = PropertyKey[];

export interface KeyFault {
  /** Dotted, as `string.rod.length`. */
  key: string;
  line: number;
  message: string;
}

/** Sound YAML that is no machine. A form shows each fault at its own field. */
export class WrongKeys extends InputError {
  constructor(
    message: string,
    readonly faults: KeyFault[],
  ) {
    super(message);
  }
}

const UNKNOWN_KEY = "unknown key";
const LONGEST_FAULT = 1000;
/** Of a file that is too long, this much is searched for unknown keys. */
const LENGTH_SEARCHED = 4096;

/**
 * Throws an `InputError` with a line for each of the first faults: `file:line: key: what is wrong`.
 * A text that `isNew` is refused if reading it would hold up the server. One that is already stored is always read.
 */
export function parseMachine(text: string, file: string, { isNew = false } = {}): Machine {
  const excess = isNew ? excessInText(text) : undefined;
  if (excess) throw tooLarge(text, file, excess);

  const lineCounter = new LineCounter();
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;
  const { document, syntax } = readYaml(text, lineCounter);
  if (syntax) throw new InputError(`${file}:${lineAt(syntax.offset)}: ${shortened(syntax.message)}`);
  if (!isMap(document.contents)) throw new InputError(`${file}:1: a machine file holds keys, such as "id" and "kind"`);

  const data = plainData(document, file);
  const tooMuch = isNew ? excessInValues(data) : undefined;
  if (tooMuch) throw tooLarge(text, file, tooMuch);
  const result = machineSchema.safeParse(data, { error: wording });
  if (result.success) return result.data;

  const found = faultsOf(result.error, MOST_FAULTS + 1)
    .map(({ path, message }) => ({ path, message: shortened(message), offset: offsetOf(document, path) }))
    .sort((a, b) => a.offset - b.offset);
  const faults = found.slice(0, MOST_FAULTS);
  const lines = faults.map(
    ({ path, message, offset }) => `${file}:${lineAt(offset)}: ${shortened(z.core.toDotPath(path))}: ${message}`,
  );
  throw new WrongKeys(
    [...lines, ...(found.length > MOST_FAULTS ? [`${file}: it has more faults than these`] : [])].join("\n"),
    faults.map(({ path, message, offset }) => ({
      key: shortened(path.map(String).join(".")),
      line: lineAt(offset),
      message,
    })),
  );
}

/** One for each wrong key, of a parse that had `wording` for its errors. */
export function faultsOf(error: z.ZodError, most = Infinity): { path: Path; message: string }[] {
  const faults: { path: Path; message: string }[] = [];
  for (const issue of error.issues) {
    const room = most - faults.length;
    if (room <= 0) break;
    if (issue.code === "unrecognized_keys") {
      for (const key of issue.keys.slice(0, room))
        faults.push({
          path: [...issue.path, key],
          message: `${UNKNOWN_KEY}; ${suggest(key, issue.message.split(" "))}`,
        });
    } else {
      const message = issue.code === "invalid_key" ? (issue.issues[0]?.message ?? issue.message) : issue.message;
      faults.push({ path: issue.path, message });
    }
  }
  return faults;
}

const shortened = (text: string): string => (text.length > LONGEST_FAULT ? `${text.slice(0, LONGEST_FAULT)}…` : text);

/** Unknown keys are the likely cause, and the only faults that the start of a file can show. */
function tooLarge(text: string, file: string, { offset, message }: TextFault): InputError {
  const lines = [`${file}:${text.slice(0, offset).split("\n").length}: ${message}`];
  try {
    const start = text.slice(0, text.lastIndexOf("\n", LENGTH_SEARCHED) + 1);
    // Without its aliases, which could make even this much large.
    parseMachine(start.replace(/\*(?=\S)/g, "_"), file);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    lines.push(
      ...error.message
        .split("\n")
        .filter((line) => line.includes(`: ${UNKNOWN_KEY}; `))
        .slice(0, 5),
    );
  }
  return new InputError(lines.join("\n"));
}

function plainData(document: Document, file: string): unknown {
  try {
    return document.toJS();
  } catch (error) {
    throw new InputError(`${file}: ${shortened(causeOf(error))}`);
  }
}

const EXPECTED: Partial<Record<string, string>> = {
  object: "a set of keys",
  record: "a set of keys",
  array: "a list",
  string: "text",
  number: "a plain number",
  boolean: "true or false",
};

export function wording(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case "unrecognized_keys":
      // Only here is the object's schema at hand, so its keys travel on in the message.
      return issue.inst instanceof z.ZodObject ? Object.keys(issue.inst.shape).join(" ") : "";
    case "invalid_type":
      return issue.input === undefined ? "is missing" : `must be ${EXPECTED[issue.expected] ?? issue.expected}`;
    case "invalid_value":
      return `must be ${issue.values.join(" or ")}`;
    case "invalid_union":
      return `must be one of ${KIND_NAMES.join(", ")}`;
    default:
      return undefined;
  }
}

/** Where a key stands in the text, or its nearest parent if it is missing. */
function offsetOf(document: Document, path: Path): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const step of path) {
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step) : undefined;
    const item: unknown = isSeq(node) && typeof step === "number" ? node.items[step] : undefined;
    const marker = pair?.key ?? item;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
    node = pair ? pair.value : item;
  }
  return offset;
}
