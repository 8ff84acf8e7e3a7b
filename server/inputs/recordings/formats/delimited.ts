import { decodeText, encodingOf } from "../../../lib/text-file";
import type { RecordedFile } from "../file";
import type { Row } from "../table";
import type { Format } from "./format";
import { linesOf, plain } from "./lines";

/** In a tie the first wins, since a comma may be a decimal mark. */
const DELIMITERS = { tabs: "\t", semicolons: ";", bars: "|", commas: ",", spaces: " " };
type Delimiter = keyof typeof DELIMITERS;

const LINES_TO_SNIFF = 500;
/** A quote that is open for longer is a stray one, and costs only its own row. */
const MOST_LINES_IN_A_CELL = 20;

/** CSV and its kin. It is cut here, since the CSV libraries take one quote mark and lose a file to a stray one. */
export const delimited: Format = {
  fits: ({ text }) => (text.match(/[^\P{Cc}\s]/gu)?.length ?? 0) < 0.02 * text.length + 2,
  open(file) {
    const delimiter = delimiterOf(plain(decodeText(file.head)).split("\n", LINES_TO_SNIFF));
    return Promise.resolve({
      format: `${encodingOf(file.head)} text, cut by ${delimiter}`,
      tables: [
        {
          mayGroupByPoint: delimiter === "semicolons",
          mayCutNames: delimiter === "spaces",
          rows: () => rowsOf(file, cutterOf(delimiter)),
        },
      ],
    });
  },
};

function delimiterOf(lines: string[]): Delimiter {
  const marks = (Object.keys(DELIMITERS) as Delimiter[]).filter((name) => name !== "spaces");
  const scores = marks.map((name) => regularity(lines, cutterOf(name)));
  const best = Math.max(...scores);
  // Titles and dates hold spaces too, so these count only where nothing else does.
  if (best < 2 && regularity(lines, cutterOf("spaces")) > best) return "spaces";
  return marks[scores.indexOf(best)] ?? "commas";
}

/** How many of the lines it cuts into the same number of cells. */
function regularity(lines: string[], cut: Cutter): number {
  const tally = new Map<number, number>();
  for (const { length } of lines.map((line) => cut(line).cells))
    if (length > 1) tally.set(length, (tally.get(length) ?? 0) + 1);
  return Math.max(0, ...tally.values());
}

/** `isOpen` means that a cell starts with a double quote which the text never closes. */
type Cutter = (text: string) => { cells: string[]; isOpen: boolean };

function cutterOf(name: Delimiter): Cutter {
  const mark = DELIMITERS[name];
  const quoted = (quote: string): string => `${quote}([^${quote}]*(?:${quote}${quote}[^${quote}]*)*)${quote}`;
  const cell = new RegExp(` *(?:(?:${quoted('"')}|${quoted("'")}) *|([^${mark}]*))([${mark}]|$)`, "y");

  return (line) => {
    const text = name === "spaces" ? bySingleSpaces(line) : line;
    if (!text.includes('"') && !text.includes("'")) return { cells: bareCells(text, mark), isOpen: false };

    const cells: string[] = [];
    let isOpen = false;
    cell.lastIndex = 0;
    for (let match; (match = cell.exec(text));) {
      const [, double, single, bare = "", end] = match;
      cells.push((double?.replaceAll('""', '"') ?? single?.replaceAll("''", "'") ?? bare).trim());
      isOpen ||= bare.startsWith('"') && !text.includes('"', text.indexOf('"', match.index) + 1);
      if (end === "") break;
    }
    return { cells, isOpen };
  };
}

/** Twice as fast as `split` and `trim`. */
function bareCells(text: string, mark: string): string[] {
  const cells: string[] = [];
  for (let start = 0, end = 0; end < text.length || start === 0; start = end + 1) {
    end = text.indexOf(mark, start);
    if (end < 0) end = text.length;
    const cell = text.slice(start, end);
    const isTrim = start === end || (isVisible(text.charCodeAt(start)) && isVisible(text.charCodeAt(end - 1)));
    cells.push(isTrim ? cell : cell.trim());
  }
  return cells;
}

const isVisible = (code: number): boolean => code > 0x20 && code < 0x7f;

/** A unit in brackets stays with its name, unless the line is all units. */
function bySingleSpaces(line: string): string {
  return line
    .trim()
    .replace(/\s+/g, " ")
    .replace(/(?<=\p{L}) (?=[([])/gu, "");
}

async function* rowsOf(file: RecordedFile, cut: Cutter): AsyncGenerator<Row[]> {
  let waiting: string[] = [];
  let line = 1;
  const cutRows = (reserve: number): Row[] => {
    const rows: Row[] = [];
    let next = 0;
    while (next < waiting.length - reserve) {
      const { cells, span } = recordAt(waiting, next, cut);
      if (cells.some((cell) => cell !== "")) rows.push({ line: line + next, cells });
      next += span;
    }
    [waiting, line] = [waiting.slice(next), line + next];
    return rows;
  };
  for await (const { texts } of linesOf(file)) {
    waiting = waiting.concat(texts);
    yield cutRows(MOST_LINES_IN_A_CELL);
  }
  yield cutRows(0);
}

/** A quoted cell may run over several lines, as a spreadsheet's headings do. */
function recordAt(lines: string[], start: number, cut: Cutter): { cells: string[]; span: number } {
  const alone = cut(lines[start] ?? "");
  for (let span = 2; alone.isOpen && span <= MOST_LINES_IN_A_CELL; span++) {
    const { cells, isOpen } = cut(lines.slice(start, start + span).join("\n"));
    if (isOpen) continue;
    if (!cells.some((cell) => cell.startsWith('"'))) return { cells, span };
    break;
  }
  return { cells: alone.cells, span: 1 };
}
