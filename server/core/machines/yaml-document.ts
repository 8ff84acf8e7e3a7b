import { Composer, isMap, isScalar, Lexer, Parser, visit, type CST, type Document, type LineCounter } from "yaml";

const DEEPEST_NESTING = 32;

const TOO_DEEP = `the file nests more than ${DEEPEST_NESTING} deep`;

export interface TextFault {
  offset: number;
  message: string;
}

export interface ReadYaml {
  document: Document;
  /** The first reason why it is not one sound document. */
  syntax: TextFault | undefined;
}

export function readYaml(text: string, lineCounter: LineCounter): ReadYaml {
  const parser = new Parser(lineCounter.addNewLine);
  let cut: TextFault | undefined;
  function* tokens(): Generator<CST.Token> {
    lineCounter.addNewLine(0);
    for (const lexeme of new Lexer().lex(text)) {
      for (const token of parser.next(lexeme)) {
        yield token;
        if (token.type === "error") return;
      }
      if (parser.stack.length > DEEPEST_NESTING) return void (cut = { offset: parser.offset, message: TOO_DEEP });
    }
    yield* parser.end();
  }

  // The library's own search for a repeated key compares each key with every other.
  const composer = new Composer({ uniqueKeys: false, logLevel: "error" });
  const [document, second] = withoutStacks(() => {
    const [first, next] = composer.compose(tokens(), true, text.length);
    return [first, next];
  });
  if (!document) throw new Error("a document was asked for");
  const errors = document.errors.slice(0, 1).map(({ pos, message }) => ({ offset: pos[0], message }));
  const [first] = [...errors, ...repeatedKeyIn(document)].sort((a, b) => a.offset - b.offset);
  const another = second && { offset: second.range[0], message: "a file holds one machine" };
  return { document, syntax: cut ?? first ?? another };
}

/** The library makes an error for each fault, and their stacks take longer than the parsing. */
function withoutStacks<Result>(work: () => Result): Result {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return work();
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

function repeatedKeyIn(document: Document): TextFault[] {
  const repeats: TextFault[] = [];
  visit(document, (_key, node) => {
    if (!isMap(node)) return;
    const seen = new Set<unknown>();
    const key = node.items
      .map((pair) => pair.key)
      .filter(isScalar)
      .find(({ value }) => seen.size === seen.add(value).size);
    if (key) repeats.push({ offset: key.range?.[0] ?? 0, message: "Map keys must be unique" });
  });
  return repeats;
}
