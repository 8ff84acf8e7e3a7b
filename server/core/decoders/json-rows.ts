import { mapInSteps } from "../../lib/steps";
import {
  isTooMany,
  LONGEST_NAME,
  type Decoder,
  type Field,
  type Layout,
  type Reject,
  type Row,
  type RowReader,
} from "./decoder";
import { getterOf, leavesOf, type Getter } from "./json-path";
import { parseJson } from "./parse-json";
import { DECIMAL, quoted } from "./text";

/** What a quality flag is taken to say when a source lists nothing under `good`. 192 is OPC's code. */
const GOOD = ["true", "good", "ok", "192"];
const DATE = /^\d{4}-\d\d-\d\d/;

export const ROW_KEYS = {
  rows: "optional",
  time: "optional",
  sentAt: "optional",
  quality: "optional",
  good: "optional",
  where: "optional",
} as const;

/** What every format in JSON has in common. */
export const IN_JSON: Pick<Decoder, "parse" | "labelsIn" | "labelled"> = {
  parse: parseJson,
  labelsIn,
  labelled(layout, key) {
    const [listOf, get] = [listGetterOf(layout), getterOf(key)];
    return (message) => [message, listOf(message)].flat().map((row) => textOf(get(row)));
  },
};

/** Whether a layout says nothing but where the time and the value are. */
export const isPlainLayout = (layout: Layout): boolean =>
  Object.keys(layout).every((key) => key === "time" || key === "value");

const listGetterOf = ({ rows }: Layout): Getter => (rows === undefined ? (message) => message : getterOf(rows));

export type FieldReader = (row: unknown, subtopic: string, reject: Reject) => Field[];

/** What the JSON formats share: finding a machine's rows, with their times and their quality. */
export function jsonRows(
  layout: Layout,
  fieldsOf: FieldReader,
  isWanted?: (row: unknown) => boolean,
): RowReader<unknown> {
  const listOf = listGetterOf(layout);
  const [timeOf, sentAtOf, qualityOf] = [getterOf(layout.time), getterOf(layout.sentAt), getterOf(layout.quality)];
  const good = new Set((layout.good ?? GOOD).map((text) => text.toLowerCase()));
  const conditions = Object.entries(layout.where ?? {}).map(([path, text]) => ({ get: getterOf(path), text }));

  return function* (message, { subtopic, reject }) {
    const tests = conditions.map(({ get, text }) => ({ get: inheriting(get, message), text }));
    const isOurs = (row: unknown): boolean => tests.every(({ get, text }) => textOf(get(row)) === text);

    const found = listOf(message);
    const list: unknown[] = Array.isArray(found) ? found : found === undefined ? [] : [found];
    if (isTooMany(list.length, reject)) return { rows: [] };
    const ours = tests.length === 0 ? list : yield* mapInSteps(list, (row) => (isOurs(row) ? row : undefined));
    if (ours.length === 0 && !isOurs(message)) return undefined;
    if (found === undefined) reject("wrong-shape", `${quoted(message)} has no "${layout.rows}"`);

    const sentAt = brief(sentAtOf(message));
    const [timeIn, qualityIn] = [inheriting(timeOf, message), inheriting(qualityOf, message)];
    const rows = yield* mapInSteps(ours, (row): Row | undefined => {
      if (isWanted && !isWanted(row)) return undefined;
      const fields = fieldsOf(row, subtopic, reject);
      const quality = qualityIn(row);
      const isGood = quality === undefined || good.has(textOf(quality)?.toLowerCase() ?? "");
      const time = timeIn(row) ?? sentAt;
      return { time, fields: isGood ? fields : fields.map(({ name }) => ({ name, value: null })) };
    });
    return { rows, sentAt };
  };
}

/** What all rows have in common may be said once, beside them. */
function inheriting(get: Getter, message: unknown): Getter {
  const shared = brief(get(message));
  return (row) => get(row) ?? shared;
}

/** Every row looks at a shared value again, so one that is too big to be right is cut short. */
function brief(json: unknown): unknown {
  const isBig = typeof json === "string" ? json.length > LONGEST_NAME : typeof json === "object" && json !== null;
  return isBig ? quoted(json) : json;
}

/** The words in a message, or in each of its rows. A number or a date is not what a machine is known by. */
function labelsIn(message: unknown): Field[] {
  const isWord = (value: unknown): boolean => typeof value === "string" && !DECIMAL.test(value) && !DATE.test(value);
  return (Array.isArray(message) ? message : [message])
    .flatMap((row) => leavesOf(row))
    .filter(({ name, value }) => name !== "" && !name.includes("[") && isWord(value));
}

/** A name, a tag or a flag may be written as text or not. */
export function textOf(json: unknown): string | undefined {
  return typeof json === "string" || typeof json === "number" || typeof json === "boolean" ? String(json) : undefined;
}
