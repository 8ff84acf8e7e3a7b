import { isCollection, parseDocument } from "yaml";

export type Setting = [path: string[], value: unknown];

/** A machine file with these keys set. Its comments and its other keys stay as they were written. */
export function withSettings(text: string, settings: Setting[]): string {
  const document = parseDocument(text);
  for (const [path, value] of settings) {
    const node = document.createNode(value);
    if (isCollection(node)) node.flow = true;
    document.setIn(path, node);
  }
  return document.toString({ lineWidth: 0 });
}
