import { STANDARD_CHANNELS } from "../../../core/machines/channels";
import { InputError } from "../../../lib/errors";
import type { RecordedFile } from "../file";
import type { Cell, Heading, Row } from "../table";
import type { Format } from "./format";
import { linesOf } from "./lines";

const MOST_KEYS = 2000;
const DEEPEST_NESTING = 8;

/** One object on each line, or an array of them. Each key is a column, and a nested one is `outer.inner`. */
export const jsonLines: Format = {
  // A logger may write a few lines of its own first.
  fits: ({ text }) => /^([^\n]*\n){0,3}(\[\s*)?\{\s*"/.test(text) && !/^(?!.*[{}]).*\d[,;\t]\d/m.test(text),
  async open(file) {
    // A channel may first appear on the last line, so the keys take a pass of their own.
    const keys = new Map<string, number>();
    for await (const rows of rowsOf(file, keys)) {
      if (keys.size > MOST_KEYS)
        throw new InputError(`line ${rows.at(-1)?.line ?? 1}: over ${MOST_KEYS} different keys`);
    }
    if (keys.size === 0) throw new InputError("this is JSON, but not JSON Lines. Put each row's object on one line.");
    const headings = [...keys.keys()].map((key) => headingOf(key, keys.has("time")));
    return { format: "JSON Lines", tables: [{ headings, isSparse: true, rows: () => rowsOf(file, keys) }] };
  },
};

/** Lines that are keyed as whirlwatch's MQTT messages are in the units of those. */
function headingOf(key: string, isNative: boolean): Heading {
  const unit = isNative ? (STANDARD_CHANNELS.get(key)?.unit ?? "") : "";
  return { heading: key, unit, alias: key.split(".").at(-1) };
}

/** Adds each new key to `keys`, with the index of its column. */
async function* rowsOf(file: RecordedFile, keys: Map<string, number>): AsyncGenerator<Row[]> {
  const fill = (cells: Cell[], object: object, prefix: string, depth: number): Cell[] => {
    for (const [name, value] of Object.entries(object) as [string, unknown][]) {
      const only: unknown = Array.isArray(value) && value.length === 1 ? value[0] : value;
      if (isObject(only)) {
        if (depth < DEEPEST_NESTING) fill(cells, only, `${prefix}${name}.`, depth + 1);
        continue;
      }
      if (!keys.has(prefix + name)) keys.set(prefix + name, keys.size);
      cells[keys.get(prefix + name) ?? 0] = cellOf(only);
    }
    return cells;
  };

  for await (const { first, texts } of linesOf(file)) {
    const rows: Row[] = [];
    texts.forEach((text, offset) => {
      // An array that is written one object to a line is as good.
      const json = text.trim().replace(/,$/, "");
      if (json === "" || json === "[" || json === "]") return;
      for (const item of itemsOf(json)) {
        const line = first + offset;
        if (isObject(item)) rows.push({ line, cells: fill(new Array<Cell>(keys.size).fill(""), item, "", 1) });
        else rows.push({ line, cells: [], flaw: "is no JSON object" });
      }
    });
    yield rows;
  }
}

function itemsOf(json: string): unknown[] {
  // Python writes these bare, which JSON does not allow.
  const parsed = parse(json) ?? parse(json.replace(/(?<=[:[,]\s?)-?(NaN|Infinity)(?=\s*[,\]}])/g, "null"));
  return Array.isArray(parsed) ? parsed : [parsed];
}

function parse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

const isObject = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function cellOf(value: unknown): Cell {
  if (typeof value === "number") return value;
  if (typeof value === "string") return value.trim();
  if (typeof value === "boolean") return String(value);
  return value === null ? "" : "a list";
}
