/** A wildcard at the start of a filter leaves out the topics that have a meaning of their own. */
const RESERVED = /^(\$|(whirlwatch|whirlwatch-light|spBv1\.0)(\/|$))/;

/** Compiles a topic filter. The result gives the levels that its wildcards match, or undefined for another topic. */
export function subtopicUnder(filter: string): (topic: string) => string | undefined {
  if (!/[+#]/.test(filter)) return (topic) => (topic === filter ? "" : undefined);
  const pattern = filter.split("/");
  const startsWild = /^[+#]/.test(filter);
  const fixedStart = filter.slice(0, Math.max(0, filter.search(/[+#]/) - 1));

  return (topic) => {
    if (startsWild ? RESERVED.test(topic) : !topic.startsWith(fixedStart)) return undefined;
    const levels = topic.split("/");
    const matched: string[] = [];
    for (const [index, expected] of pattern.entries()) {
      if (expected === "#") return [...matched, ...levels.slice(index)].join("/");
      const level = levels[index];
      if (level === undefined || (expected !== "+" && expected !== level)) return undefined;
      if (expected === "+") matched.push(level);
    }
    return levels.length === pattern.length ? matched.join("/") : undefined;
  };
}
