import { SaxesParser } from "saxes";
import { InputError } from "../../../lib/errors";

/** Elements go by their names without a namespace's prefix. */
export interface XmlReader {
  open?: (name: string, attributes: Partial<Record<string, string>>) => void;
  /** `text` is what came since the last tag. */
  close?: (name: string, text: string, line: number) => void;
}

const LONGEST_TEXT = 16 * 1024 * 1024;

/** Feeds a document to a reader, and yields after each piece what the reader has put in `found` meanwhile. */
export async function* readXml<T>(pieces: AsyncIterable<string>, reader: XmlReader, found: T[]): AsyncGenerator<T[]> {
  const parser = new SaxesParser();
  let [text, sinceTag] = ["", 0];
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  parser.on("text", (more) => (text += more));
  parser.on("cdata", (more) => (text += more));
  parser.on("opentag", ({ name, attributes }) => {
    [text, sinceTag] = ["", 0];
    reader.open?.(local(name), attributes);
  });
  parser.on("closetag", ({ name }) => {
    reader.close?.(local(name), text, parser.line);
    text = "";
  });
  parser.on("error", ({ message }) => {
    throw new InputError(`the XML is damaged at line ${parser.line}: ${message.replace(/^[\d:]+ /, "")}`);
  });

  for await (const piece of pieces) {
    if ((sinceTag += piece.length) > LONGEST_TEXT) throw new InputError("an XML element is longer than 16 MiB");
    parser.write(piece);
    yield found.splice(0);
  }
  parser.close();
}

/** For a reader that keeps what it finds by itself. */
export async function readWholeXml(pieces: AsyncIterable<string>, reader: XmlReader): Promise<void> {
  const steps = readXml(pieces, reader, []);
  while (!(await steps.next()).done);
}
