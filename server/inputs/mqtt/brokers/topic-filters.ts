const levelsOf = (filter: string): string[] => filter.split("/");

/** Compiles MQTT topic filters into a test of whether any of them matches a topic. */
export function matcherOf(filters: string[]): (topic: string) => boolean {
  const hasWildcard = (filter: string): boolean => /[+#]/.test(filter);
  const exact = new Set(filters.filter((filter) => !hasWildcard(filter)));
  const roots = filters.filter((filter) => /^[^+]+\/#$/.test(filter)).map((filter) => filter.slice(0, -1));
  const patterns = filters.filter(hasWildcard).map(levelsOf);
  const takesAll = filters.includes("#");
  return (topic) => {
    // Most topics are matched without being cut into levels.
    if (exact.has(topic) || (takesAll && !topic.startsWith("$"))) return true;
    for (const root of roots) if (topic.startsWith(root)) return true;
    const levels = levelsOf(topic);
    return patterns.some((pattern) => overlap(pattern, levels));
  };
}

/**
 * Filters that match all that these do, and no two of which match one topic.
 * A broker may send a message once for each subscription that it matches.
 */
export function withoutOverlaps(filters: string[]): string[] {
  const apart: string[][] = [];
  for (let levels of filters.map(levelsOf)) {
    const clash = (): number => apart.findIndex((other) => overlap(other, levels));
    for (let index = clash(); index >= 0; index = clash()) levels = apart.splice(index, 1).reduce(widened, levels);
    apart.push(levels);
  }
  return apart.map((levels) => levels.join("/")).sort();
}

/** Whether some topic matches both. A topic is a filter with no wildcard. */
function overlap(a: string[], b: string[]): boolean {
  // A wildcard at the start does not match a broker's own topics.
  if (a[0] !== b[0] && (a[0]?.startsWith("$") || b[0]?.startsWith("$"))) return false;
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    const [left, right] = [a[index], b[index]];
    if (left === "#" || right === "#") return true;
    if (left === undefined || right === undefined) return false;
    if (left !== right && left !== "+" && right !== "+") return false;
  }
  return true;
}

/** The narrowest filter that covers two which overlap. */
function widened(a: string[], b: string[]): string[] {
  const levels: string[] = [];
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    const [left = "#", right = "#"] = [a[index], b[index]];
    if (left === "#" || right === "#") return [...levels, "#"];
    levels.push(left === right ? left : "+");
  }
  return levels;
}
