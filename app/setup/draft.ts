import { isAlias, isMap, isNode, isScalar, parseDocument, YAMLMap, type Document, type Pair } from "yaml";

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

export const draftOf = (base: string): Draft => ({ base, edits: {} });

/** Every other key and every comment stays. With no edits, so does every byte. */
export function textOf({ base, edits }: Draft): string {
  if (Object.keys(edits).length === 0) return base;
  const document = parseDocument(base);
  if (!isMap(document.contents)) return base;
  for (const [key, value] of Object.entries(edits)) change(document, document.contents, key.split("."), value);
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
  return key
    .split(".")
    .reduce((inner, step) => (inner as Partial<Record<string, unknown>> | null | undefined)?.[step], keys);
}

/** The keys that hold none of `known`, outermost first. */
export function keysBeyond(keys: unknown, known: string[], within = ""): string[] {
  return Object.keys(keys ?? {}).flatMap((name) => {
    const key = within + name;
    if (known.includes(key)) return [];
    return known.some((each) => each.startsWith(`${key}.`)) ? keysBeyond(valueAt(keys, name), known, `${key}.`) : [key];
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
  if (!isMap(pair.value)) replace(pair, new YAMLMap());
  change(document, pair.value as YAMLMap, rest, value);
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
