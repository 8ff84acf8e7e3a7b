import { InputError } from "../../../lib/errors";
import type { RecordedFile } from "../file";
import type { Heading, Row } from "../table";
import type { Format } from "./format";
import { linesOf } from "./lines";

/** A line of a section before the data: `MNEMONIC.UNIT  VALUE : DESCRIPTION`. */
interface Entry {
  section: string;
  mnemonic: string;
  unit: string;
  value: string;
  description: string;
}

const MOST_ENTRIES = 10_000;

/** The Log ASCII Standard, 2.0. */
export const las: Format = {
  fits: ({ text }) => /^~V/i.test(text.replace(/^\s*#.*$/gm, "").trimStart()),
  async open(file) {
    const { entries, dataLine } = await headerOf(file);
    const valueOf = (mnemonic: string): string | undefined =>
      entries.find((entry) => entry.section !== "C" && entry.mnemonic.toUpperCase() === mnemonic)?.value;
    const headings = entries
      .filter(({ section }) => section === "C")
      .map(({ mnemonic, unit, description }): Heading => ({
        heading: mnemonic,
        unit,
        // A description often starts with the curve's number.
        alias: description.replace(/^\d+\s+/, ""),
        nullText: valueOf("NULL"),
      }));
    if (headings.length === 0) throw new InputError("this LAS file names no curves: it has no ~C section");
    const wrappedWidth = /^y/i.test(valueOf("WRAP") ?? "") ? headings.length : 0;
    return {
      format: `LAS ${valueOf("VERS") ?? ""}`.trim(),
      tables: [{ headings, rows: () => rowsOf(file, dataLine, wrappedWidth) }],
    };
  },
};

async function headerOf(file: RecordedFile): Promise<{ entries: Entry[]; dataLine: number }> {
  const entries: Entry[] = [];
  let section = "";
  for await (const { first, texts } of linesOf(file)) {
    for (const [offset, text] of texts.map((line) => line.trim()).entries()) {
      if (text.startsWith("~")) section = text.charAt(1).toUpperCase();
      if (section === "A") return { entries, dataLine: first + offset + 1 };
      const [, mnemonic, unit = "", rest = ""] = /^([^~#.][^.]*)\.(\S*)(.*)$/.exec(text) ?? [];
      if (mnemonic === undefined || !"VWC".includes(section) || entries.length >= MOST_ENTRIES) continue;
      const colon = rest.includes(":") ? rest.lastIndexOf(":") : rest.length;
      const [value, description] = [rest.slice(0, colon).trim(), rest.slice(colon + 1).trim()];
      entries.push({ section, mnemonic: mnemonic.trim(), unit: unit.replace(/:$/, ""), value, description });
    }
  }
  throw new InputError("this LAS file has no data: it has no ~A section");
}

/** A wrapped row starts with its index alone on a line, and runs on until it has `wrappedWidth` values. */
async function* rowsOf(file: RecordedFile, dataLine: number, wrappedWidth: number): AsyncGenerator<Row[]> {
  let row: Row | undefined;
  for await (const { first, texts } of linesOf(file)) {
    const rows: Row[] = [];
    texts.forEach((text, offset) => {
      const trimmed = text.trim();
      if (first + offset < dataLine || trimmed === "" || trimmed.startsWith("#")) return;
      const cells = trimmed.split(/\s+/);
      // After a lost value, the next row's index would fill the gap and every later value would shift.
      if (!row && wrappedWidth > 1 && cells.length > 1 && cells.length !== wrappedWidth) {
        const broken = rows.at(-1);
        if (broken) broken.flaw = "is wrapped, and a value is missing from it or from the next row";
        return void rows.push({ line: first + offset, cells: [], flaw: "is part of a wrapped row with no index" });
      }
      row = row ? { line: row.line, cells: [...row.cells, ...cells] } : { line: first + offset, cells };
      if (row.cells.length < wrappedWidth) return;
      rows.push(row);
      row = undefined;
    });
    yield rows;
  }
  if (row) yield [row];
}
