import type { Decoder } from "../../core/decoders/decoder";
import type { Steps } from "../../lib/steps";
import type { Route } from "./source-table";

/** Gives undefined for a payload that was rejected. */
export type Parse = (decoder: Decoder) => Steps<unknown>;
type Shortlist = (parse: Parse) => Steps<Route[]>;

/** Sources that go by the same key of `where`. */
interface Index {
  decoder: Decoder;
  labelsOf: (parsed: unknown) => (string | undefined)[];
  byLabel: Map<string | undefined, Route[]>;
}

const compiled = new WeakMap<Route[], Shortlist>();

/** A whole fleet may share a topic and differ by a tag, so a message looks its machines up instead of trying each. */
export function shortlistOf(routes: Route[], parse: Parse): Steps<Route[]> {
  let shortlist = compiled.get(routes);
  if (!shortlist) compiled.set(routes, (shortlist = compile(routes)));
  return shortlist(parse);
}

function compile(routes: Route[]): Shortlist {
  const always: Route[] = [];
  const indexes = new Map<string, Index>();
  for (const route of routes) {
    const { decoder, source } = route.reader;
    const [key, label] = mostTelling(route, routes);
    const id = JSON.stringify([source.format, source.layout.rows, key]);
    const labelsOf = key === undefined ? undefined : decoder.labelled?.(source.layout, key);
    if (!labelsOf || !route.reader.mayRead(route.subtopic)) {
      always.push(route);
      continue;
    }
    const index: Index = indexes.get(id) ?? { decoder, labelsOf, byLabel: new Map() };
    index.byLabel.set(label, [...(index.byLabel.get(label) ?? []), route]);
    indexes.set(id, index);
  }

  return function* (parse) {
    const listed = [...always];
    for (const { decoder, labelsOf, byLabel } of indexes.values()) {
      const parsed = yield* parse(decoder);
      if (parsed !== undefined)
        for (const label of new Set(labelsOf(parsed))) listed.push(...(byLabel.get(label) ?? []));
    }
    return listed;
  };
}

/** A condition that the other sources do not all have too, such as the host and not the measurement. */
function mostTelling({ reader }: Route, routes: Route[]): [key?: string, label?: string] {
  const conditions = Object.entries(reader.source.layout.where ?? {});
  const isTelling = ([key, label]: [string, string]): boolean =>
    routes.some((other) => other.reader.source.layout.where?.[key] !== label);
  return conditions.find(isTelling) ?? conditions[0] ?? [];
}
