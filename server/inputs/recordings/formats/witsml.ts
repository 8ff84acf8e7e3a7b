import { InputError } from "../../../lib/errors";
import { decodeChunks } from "../../../lib/text-file";
import type { RecordedFile } from "../file";
import type { Heading, Row } from "../table";
import type { Format } from "./format";
import { readWholeXml, readXml, type XmlReader } from "./xml";

interface Log {
  /** The text of its own simple elements, such as `indexType` and `nullValue`. */
  facts: Map<string, string>;
  /** By mnemonic, in the order of the columns. */
  curves: Map<string, Heading>;
}

/** WITSML 1.4.1 logs, each of them a table. */
export const witsml: Format = {
  fits: ({ text }) => /^<(\?xml|!|[\w:]*(logs|Envelope|html)\b)/i.test(text),
  async open(file) {
    const logs: Log[] = [];
    await readWholeXml(decodeChunks(file.chunks()), logReader(logs));
    if (logs.length === 0) throw new InputError("this is XML, but it holds no WITSML 1.4.1 log");
    const tables = logs.map((log, index) => ({
      name: log.facts.get("name"),
      headings: headingsOf(log),
      hasDecimalPoint: true,
      rows: () => rowsOf(file, index),
    }));
    return { format: "WITSML log", tables };
  },
};

function headingsOf({ facts, curves }: Log): Heading[] {
  const index = facts.get("indexType")?.includes("time") ? facts.get("indexCurve") : undefined;
  return [...curves.values()].map((curve) => ({
    ...curve,
    alias: curve.heading === index ? "time" : curve.alias,
    nullText: curve.nullText ?? facts.get("nullValue"),
  }));
}

function rowsOf(file: RecordedFile, wanted: number): AsyncIterable<Row[]> {
  const logs: Log[] = [];
  const rows: Row[] = [];
  const reader = logReader(logs, (text, line, places) => {
    const log = logs[wanted];
    if (!log || logs.length !== wanted + 1) return;
    const values = text.split(log.facts.get("dataDelimiter") ?? ",").map((value) => value.trim());
    if (places && values.length !== places.length)
      return void rows.push({ line, cells: [], flaw: `has ${values.length} values for ${places.length} curves` });
    const cells = places ? new Array<string>(log.curves.size).fill("") : values;
    places?.forEach((place, position) => (cells[place] = values[position] ?? ""));
    rows.push({ line, cells });
  });
  return readXml(decodeChunks(file.chunks()), reader, rows);
}

/** Gathers each log's curves. Each `logData` lists its own, and `places` says which columns those are. */
function logReader(logs: Log[], onData?: (text: string, line: number, places?: number[]) => void): XmlReader {
  const path: string[] = [];
  let info = new Map<string, string>();
  let listed: Heading[] = [];
  let places: number[] | undefined;

  return {
    open(name) {
      path.push(name);
      if (name === "log") logs.push({ facts: new Map(), curves: new Map() });
      if (name === "logCurveInfo") info = new Map();
      if (name === "logData") places = undefined;
    },
    close(name, text, line) {
      path.pop();
      const [log, parent] = [logs.at(-1), path.at(-1)];
      if (!log) return;
      const list = (): string[] => text.split(/[,;|]/).map((item) => item.trim());
      if (name === "data") onData?.(text, line, places);
      else if (name === "logCurveInfo") {
        const [heading = "", unit = ""] = [info.get("mnemonic"), info.get("unit")];
        log.curves.set(heading, {
          heading,
          unit,
          alias: info.get("curveDescription"),
          nullText: info.get("nullValue"),
        });
      } else if (name === "mnemonicList") {
        listed = list().map((heading) => log.curves.get(heading) ?? { heading, unit: "" });
        for (const curve of listed) log.curves.set(curve.heading, curve);
        places = listed.map(({ heading }) => [...log.curves.keys()].indexOf(heading));
      } else if (name === "unitList") list().forEach((unit, position) => setUnit(listed[position], unit, line));
      else if (parent === "logCurveInfo") info.set(name, text.trim());
      else if (parent === "log") log.facts.set(name, text.trim() || text);
    },
  };
}

function setUnit(curve: Heading | undefined, unit: string, line: number): void {
  if (!curve || unit === "") return;
  if (curve.unit !== "" && curve.unit.toLowerCase() !== unit.toLowerCase() && !/^(unitless|euc|none)$/i.test(unit))
    throw new InputError(`line ${line}: ${curve.heading} is said to be in ${curve.unit}, and here in ${unit}`);
  curve.unit = unit;
}
