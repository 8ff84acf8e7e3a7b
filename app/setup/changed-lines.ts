/** The lines that one text has and the other lacks, each as often as it is missing. One that only moved is no change. */
export function changedLines(before: string, after: string): { removed: string[]; added: string[] } {
  return { removed: linesBeyond(before, after), added: linesBeyond(after, before) };
}

function linesBeyond(text: string, other: string): string[] {
  const unmatched = new Map<string, number>();
  for (const line of other.split(/\r?\n/)) unmatched.set(line, (unmatched.get(line) ?? 0) + 1);
  return text.split(/\r?\n/).filter((line) => {
    const count = unmatched.get(line) ?? 0;
    unmatched.set(line, count - 1);
    return count <= 0 && line.trim() !== "";
  });
}
