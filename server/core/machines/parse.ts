import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, type Document } from "yaml";
import { z } from "zod";
import { causeOf, InputError } from "../../lib/errors";
import { KIND_NAMES, machineSchema, type Machine } from "./kinds";
import { suggest } from "./suggest";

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

/** Throws an `InputError` with a line for each fault: `file:line: key: what is wrong`. */
export function parseMachine(text: string, file: string): Machine {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false });
  const place = (offset: number): string => `${file}:${lineCounter.linePos(offset).line}`;

  const [syntax] = document.errors;
  if (syntax) {
    const cause = syntax.code === "MULTIPLE_DOCS" ? "a file holds one machine" : syntax.message;
    throw new InputError(`${place(syntax.pos[0])}: ${cause}`);
  }
  if (!isMap(document.contents)) throw new InputError(`${file}:1: a machine file holds keys, such as "id" and "kind"`);

  const result = machineSchema.safeParse(plainData(document, file), { error: wording });
  if (result.success) return result.data;

  const faults = faultsOf(result.error)
    .map(({ path, message }) => ({ path, message, offset: offsetOf(document, path) }))
    .sort((a, b) => a.offset - b.offset);
  throw new WrongKeys(
    faults.map(({ path, message, offset }) => `${place(offset)}: ${z.core.toDotPath(path)}: ${message}`).join("\n"),
    faults.map(({ path, message, offset }) => ({
      key: path.map(String).join("."),
      line: lineCounter.linePos(offset).line,
      message,
    })),
  );
}

/** One for each wrong key, of a parse that had `wording` for its errors. */
export function faultsOf(error: z.ZodError): { path: Path; message: string }[] {
  return error.issues.flatMap((issue) =>
    issue.code === "unrecognized_keys"
      ? issue.keys.map((key) => ({
          path: [...issue.path, key],
          message: `unknown key; ${suggest(key, issue.message.split(" "))}`,
        }))
      : [
          {
            path: issue.path,
            message: issue.code === "invalid_key" ? (issue.issues[0]?.message ?? issue.message) : issue.message,
          },
        ],
  );
}

function plainData(document: Document, file: string): unknown {
  try {
    return document.toJS();
  } catch (error) {
    throw new InputError(`${file}: ${causeOf(error)}`);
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
