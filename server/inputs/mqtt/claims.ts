import { nativeRoute } from "./native";
import type { SourceTable } from "../mapping/source-table";

/** Whether some machine takes a topic, by one of these sources or as its own. */
export function isClaimed(topic: string, sources: SourceTable, isMachine: (id: string) => boolean): boolean {
  const routes = sources.routesOf(topic);
  if (routes.length > 0) return routes.some(({ reader, subtopic }) => reader.mayRead(subtopic));
  const machine = nativeRoute(topic)?.machine;
  return machine !== undefined && isMachine(machine);
}
