import {
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  parseDocument,
  YAMLMap,
  YAMLSeq,
  type Document,
  type Pair,
} from "yaml";

/** Undefined takes the key out, which leaves it to its default. */
export type Value = string | number | boolean | string[] | undefined;

/**
 * A machine file and what the form has changed in it, by dotted key. The changes are always applied to the file
 * as it came, so that a field which is emptied and typed again keeps its place and its comment.
 */
export interface Draft {
  base: string;
  edits: Record<string, Value>;
}

/** Such as `rules.parametric` and `mode`. */
const RULE_KEY = /^(rules\.[^.]+)\.([^.]+)$/;
/** The step of a key that stands for the first item of a list. */
const FIRST = "0";

export const draftOf = (base: string): Draft => ({ base, edits: {} });

/** Every other key and every comment stays. With no edits, so does every byte. */
export function textOf({ base, edits }: Draft): string {
  if (Object.keys(edits).length === 0) return base;
  const document = parseDocument(base);
  if (!isMap(document.contents)) return base;
  for (const [key, value] of withShortRules(edits, keysOf(base)))
    change(document, document.contents, key.split("."), value);
  return document.toString({ lineWidth: 0 });
}

/** Undefined for text that is not a set of keys in YAML. */
export function keysOf(text: string): Record<string, unknown> | undefined {
  const document = parseDocument(text);
  try {
    return document.errors.length === 0 && isMap(document.contents)
      ? (document.toJS() as Record<string, unknown>)
      : undefined;
  } catch {
    return undefined;
  }
}

export function valueAt(keys: unknown, key: string): unknown {
  const [, rule, setting] = RULE_KEY.exec(key) ?? [];
  const short = rule === undefined ? undefined : valueAt(keys, rule);
  if (typeof short === "string") return setting === "mode" ? short : undefined;
  return key
    .split(".")
    .reduce((inner, step) => (inner as Partial<Record<string, unknown>> | null | undefined)?.[step], keys);
}

/** The keys that hold none of `known`, outermost first. */
export function keysBeyond(keys: unknown, known: string[], within = ""): string[] {
  return Object.keys(keys ?? {}).flatMap((name) => {
    const key = within + name;
    if (known.includes(key)) return [];
    if (typeof valueAt(keys, name) === "string" && known.includes(`${key}.mode`)) return [];
    return known.some((each) => each.startsWith(`${key}.`)) ? keysBeyond(valueAt(keys, name), known, `${key}.`) : [key];
  });
}

/** `parametric: off` is short for `parametric: { mode: off }`. A rule stays short until it has more than a mode. */
function withShortRules(edits: Draft["edits"], keys: unknown): [string, Value][] {
  const entries = Object.entries(edits);
  return entries.flatMap(([key, value]): [string, Value][] => {
    const [, rule, setting] = RULE_KEY.exec(key) ?? [];
    const written = rule === undefined ? undefined : valueAt(keys, rule);
    if (rule === undefined || (typeof written === "object" && written !== null)) return [[key, value]];
    const modeKey = `${rule}.mode`;
    const mode = modeKey in edits ? edits[modeKey] : (written as Value);
    const isLong = entries.some(
      ([other, set]) => other.startsWith(`${rule}.`) && other !== modeKey && set !== undefined,
    );
    if (!isLong) return setting === "mode" ? [[rule, mode]] : [];
    return [
      [modeKey, mode],
      [key, value],
    ];
  });
}

function change(document: Document, map: YAMLMap, [step = "", ...rest]: string[], value: Value): void {
  let pair = map.items.find(({ key }) => isScalar(key) && String(key.value) === step);
  if (value === undefined && pair && rest.length === 0) return remove(map, pair);
  if (value === undefined && !pair) return;
  if (!pair) map.items.push((pair = document.createPair(/^\d+$/.test(step) ? Number(step) : step, null)));

  if (rest.length === 0) {
    // The same node keeps its anchor too.
    if (isScalar(pair.value) && !Array.isArray(value))
      Object.assign(pair.value, { value, source: undefined, minFractionDigits: undefined });
    else replace(pair, document.createNode(value, { flow: true }));
    return;
  }
  // A set of keys that is borrowed from elsewhere gets a copy, so that only it changes.
  if (isAlias(pair.value)) replace(pair, document.createNode(pair.value.toJS(document)));
  if (rest[0] === FIRST) {
    if (!isSeq(pair.value)) replace(pair, new YAMLSeq());
    changeFirst(document, pair.value as YAMLSeq, rest.slice(1), value);
  } else if (isMap(pair.value) || value !== undefined) {
    if (!isMap(pair.value)) replace(pair, new YAMLMap());
    change(document, pair.value as YAMLMap, rest, value);
  }
}

/** An item that is left with no keys goes too, since it would be no item. */
function changeFirst(document: Document, list: YAMLSeq, steps: string[], value: Value): void {
  const [written] = list.items;
  const first = isMap(written)
    ? written
    : document.createNode(isAlias(written) ? written.toJS(document) : {}, { flow: true });
  if (!isMap(first)) return;
  change(document, first, steps, value);
  list.items.splice(0, 1, ...(first.items.length > 0 ? [first] : []));
}

function replace(pair: Pair, node: object): void {
  const { comment, commentBefore } = isNode(pair.value) ? pair.value : {};
  pair.value = Object.assign(node, { comment, commentBefore });
}

/** Its comments pass to the next key, or to the end. */
function remove(map: YAMLMap, pair: Pair): void {
  const index = map.items.indexOf(pair);
  map.items.splice(index, 1);
  const comments = [pair.key, pair.value].filter(isNode).flatMap((node) => [node.commentBefore, node.comment]);
  const joined = (...parts: (string | null | undefined)[]): string | undefined =>
    parts.filter(Boolean).join("\n") || undefined;
  const next = map.items[index]?.key;
  if (isNode(next)) next.commentBefore = joined(...comments, next.commentBefore);
  else map.comment = joined(...comments, map.comment);
}
