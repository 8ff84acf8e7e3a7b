/** Epoch milliseconds. `to` is not included. */
export interface TimeRange {
  from: number;
  to: number;
}

export const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];

/** A chart has this many buckets, and the narrowest is a millisecond. */
export const BUCKETS = 300;
const LATEST = Date.UTC(2200, 0);

/** The nearest range that the server takes and that a chart can divide. */
export function bounded({ from, to }: TimeRange): TimeRange {
  const start = Math.min(Math.max(0, Math.round(from)), LATEST - BUCKETS);
  return { from: start, to: Math.min(Math.max(Math.round(to), start + BUCKETS), LATEST) };
}

/** The `span` up to `end`. Buckets keep their edges as it slides, or the line would shimmer. */
export function trailing(span: number, end: number): TimeRange {
  const width = span / BUCKETS;
  const to = Math.ceil(end / width) * width;
  return bounded({ from: to - span, to });
}

/** The part between two shares of a range, which may lie outside it. */
export const partOf = ({ from, to }: TimeRange, start: number, end: number): TimeRange =>
  bounded({ from: from + start * (to - from), to: from + end * (to - from) });

export const shareOf = ({ from, to }: TimeRange, time: number): number =>
  Math.min(1, Math.max(0, (time - from) / (to - from)));

export const inIso = ({ from, to }: TimeRange): { from: string; to: string } => ({
  from: new Date(from).toISOString(),
  to: new Date(to).toISOString(),
});

/** The range that `from` and `to` give in an address, if they give one. */
export function rangeIn(query: URLSearchParams): TimeRange | undefined {
  const [from, to] = [Date.parse(query.get("from") ?? ""), Date.parse(query.get("to") ?? "")];
  return from < to ? bounded({ from, to }) : undefined;
}
