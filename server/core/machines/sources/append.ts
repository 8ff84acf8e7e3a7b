import { isMap, isSeq, parseDocument, visit } from "yaml";

type Keys = Record<string, unknown>;

/** A machine's file with one more source, and the channels that this needs declared. Its comments are kept. */
export function withSource(text: string, source: Keys, declared: Record<string, Keys>): string {
  const document = parseDocument(text);
  const node = (keys: Keys, shallowest: number): unknown => {
    const created = document.createNode(keys);
    // One line to a channel, as the manual writes them.
    visit(created, { Collection: (_key, inner, path) => void (inner.flow = path.length >= shallowest) });
    return created;
  };

  if (Object.keys(declared).length > 0 && !isMap(document.get("channels")))
    document.set("channels", document.createNode({}));
  for (const [name, keys] of Object.entries(declared)) document.setIn(["channels", name], node(keys, 0));

  if (!isSeq(document.get("sources"))) document.set("sources", document.createNode([]));
  const sources = document.get("sources");
  if (isSeq(sources)) Object.assign(sources, { flow: false }).add(node(source, 4));
  return document.toString({ lineWidth: 120 });
}
