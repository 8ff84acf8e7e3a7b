import { posix } from "node:path";
import { InputError } from "../../../lib/errors";
import { MILLISECOND } from "../../../lib/time";
import { fromSerial } from "../dates";
import type { Cell, Row } from "../table";
import type { Format } from "./format";
import { plain } from "./lines";
import { readWholeXml, readXml, type XmlReader } from "./xml";
import { unzipperOf, type Unzip } from "./zip";

/** What a sheet's cells refer to. */
interface Workbook {
  sheets: { name: string; path: string }[];
  /** Days to add to a serial, for a workbook that counts from 1904. */
  serialOffset: number;
  strings: string[];
  /** By the number of a cell's style. */
  showsTime: boolean[];
}

/** The number formats for dates and times that a workbook need not spell out (ECMA-376, 18.8.30). */
const isBuiltInTime = (id: number): boolean =>
  (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
/** A serial under this is a time of day or a length of time. */
const FIRST_DATE = 366;
const DAYS_TO_1904 = 1462;
const MOST_COLUMNS = 16_384;
const MOST_SHARED_TEXT = 64 * 1024 * 1024;

/** Excel's workbooks. The sheets are streamed, where the xlsx libraries hold a whole one at many times its size. */
export const xlsx: Format = {
  fits: ({ bytes }) => bytes.toString("latin1", 0, 4) === "PK\x03\x04",
  async open(file) {
    const unzip = await unzipperOf(file);
    const workbook = await workbookOf(unzip);
    const tables = workbook.sheets.map(({ name, path }) => ({
      name,
      isSparse: true,
      rows: () => rowsOf(unzip(path), workbook),
    }));
    return { format: "Excel workbook", tables };
  },
};

async function workbookOf(unzip: Unzip): Promise<Workbook> {
  /** A part that is missing is as good as an empty one. */
  const read = async (name: string, reader: XmlReader): Promise<void> => {
    const start = unzip(name);
    const isMissing = (await start.next()).done;
    await start.return(undefined);
    if (!isMissing) await readWholeXml(unzip(name), reader);
  };
  const workbook: Workbook = { sheets: [], serialOffset: 0, strings: [], showsTime: [] };

  const paths = new Map<string | undefined, string>();
  await read("xl/_rels/workbook.xml.rels", {
    open: (_, { Id, Target = "" }) => paths.set(Id, posix.resolve("/xl", Target).slice(1)),
  });
  await read("xl/workbook.xml", {
    open(element, attributes) {
      if (element === "workbookPr" && /^(1|true)$/.test(attributes.date1904 ?? ""))
        workbook.serialOffset = DAYS_TO_1904;
      const path = paths.get(Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1]);
      if (element === "sheet" && path) workbook.sheets.push({ name: attributes.name ?? "", path });
    },
  });
  if (workbook.sheets.length === 0)
    throw new InputError("this is a zip archive, and no .xlsx workbook. Unzip it, or save it as .xlsx or CSV.");

  await read("xl/styles.xml", styleReader(workbook.showsTime));
  await read("xl/sharedStrings.xml", stringReader(workbook.strings));
  return workbook;
}

function styleReader(showsTime: boolean[]): XmlReader {
  const codes = new Map<string, string>();
  let isInCellStyles = false;
  return {
    open(element, { numFmtId = "0", formatCode = "" }) {
      if (element === "numFmt")
        codes.set(numFmtId, formatCode.replace(/"[^"]*"|\\.|[_*].|\[(?![hms]+\])[^\]]*\]/gi, ""));
      if (element === "cellXfs") isInCellStyles = true;
      if (element !== "xf" || !isInCellStyles) return;
      const code = codes.get(numFmtId);
      showsTime.push(code === undefined ? isBuiltInTime(Number(numFmtId)) : /[ydhms]/i.test(code));
    },
    close: (element) => (isInCellStyles &&= element !== "cellXfs"),
  };
}

function stringReader(strings: string[]): XmlReader {
  let [runs, size, isPhonetic] = ["", 0, false];
  return {
    open: (element) => (isPhonetic ||= element === "rPh"),
    close(element, text) {
      if (element === "rPh") isPhonetic = false;
      if (element === "t" && !isPhonetic) runs += text;
      if (element !== "si") return;
      if ((size += runs.length + 16) > MOST_SHARED_TEXT)
        throw new InputError("the workbook holds over 64 MiB of text. Save the sheet as CSV.");
      strings.push(plain(runs).trim());
      runs = "";
    },
  };
}

function rowsOf(sheet: AsyncIterable<string>, { strings, showsTime, serialOffset }: Workbook): AsyncIterable<Row[]> {
  const rows: Row[] = [];
  let row: Row = { line: 0, cells: [] };
  let [type, style, value] = ["n", 0, ""];

  const cellOf = (): Cell => {
    if (type === "s") return strings[Number(value)] ?? "";
    if (type === "b") return value === "1" ? "TRUE" : "FALSE";
    if (type !== "n" || value === "") return plain(value).trim();
    return showsTime[style] ? timeText(Number(value), serialOffset) : Number(value);
  };
  const reader: XmlReader = {
    open(element, { r, t = "n", s = "0" }) {
      if (element === "row") row = { line: Number(r) || row.line + 1, cells: [] };
      if (element !== "c") return;
      [type, style, value] = [t, Number(s), ""];
      // An empty cell is left out of the file.
      for (const place = placeOf(r); row.cells.length < place;) row.cells.push("");
    },
    close(element, text) {
      if (element === "v" || element === "t") value += text;
      else if (element === "c") row.cells.push(cellOf());
      else if (element === "row" && row.cells.some((cell) => cell !== "")) rows.push(row);
    },
  };
  return readXml(sheet, reader, rows);
}

/** The column of a reference such as `AB12`, from 0. */
function placeOf(reference = ""): number {
  let number = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) number = number * 26 + reference.charCodeAt(at) - 64;
  return Math.min(number, MOST_COLUMNS) - 1;
}

/** With no zone, as the sheet shows it. */
function timeText(days: number, serialOffset: number): Cell {
  const date = new Date(fromSerial(days < FIRST_DATE ? days : days + serialOffset) / MILLISECOND);
  if (days < 0 || Number.isNaN(date.getTime())) return days;
  const iso = date.toISOString();
  if (days >= FIRST_DATE) return `${iso.slice(0, 10)} ${iso.slice(11, 23)}`;
  return `${Math.floor(Math.round(days * 86_400_000) / 3_600_000)}${iso.slice(13, 23)}`;
}
