import { LRUCache } from "lru-cache";
import { z } from "zod";

/** The server's own, which stack lights follow. */
const LIGHTS = "whirlwatch-light";

export const topicFilter = z
  .string()
  .min(1, "must not be empty")
  .max(500, "must have at most 500 characters")
  .refine(
    (filter) => filter.split("/").every(isLevel),
    "must be an MQTT topic, in which + stands for one whole level, and a last # for the rest",
  )
  .refine((filter) => !isReserved(filter), `must not start with $ or ${LIGHTS}, where only the server publishes`);

function isLevel(level: string, index: number, levels: string[]): boolean {
  return level === "+" || (level === "#" && index === levels.length - 1) || !/[+#\0]/.test(level);
}

export function isReserved(topic: string): boolean {
  return topic.startsWith("$") || topic === LIGHTS || topic.startsWith(`${LIGHTS}/`);
}

/** Where one device may publish and subscribe. */
export class TopicRights {
  private readonly own: string[][];
  private readonly lights: string[][];
  /** A gateway for a whole site has many filters, and sends to the same topics over and over. */
  private readonly granted = new LRUCache<string, true>({
    maxSize: 200_000,
    sizeCalculation: (_, topic) => topic.length + 1,
  });

  constructor({ machines, topics }: { machines: string[]; topics: string[] }) {
    this.own = [...machines.map((id) => `whirlwatch/${id}/#`), ...topics].map((filter) => filter.split("/"));
    this.lights = [...machines, "_server"].map((id) => [LIGHTS, id]);
  }

  mayPublish(topic: string): boolean {
    if (this.granted.has(topic)) return true;
    const isGranted = !isReserved(topic) && anyCovers(this.own, topic);
    if (isGranted) this.granted.set(topic, true);
    return isGranted;
  }

  maySubscribe(filter: string): boolean {
    return anyCovers(isReserved(filter) ? this.lights : this.own, filter);
  }
}

/** Whether one grant holds every topic that `asked`, a topic or a filter, stands for. */
function anyCovers(grants: string[][], asked: string): boolean {
  const levels = asked.split("/");
  return grants.some((grant) => {
    for (const [index, granted] of grant.entries()) {
      const level = levels[index];
      if (granted === "#") return true;
      if (level === undefined || level === "#" || (granted !== "+" && granted !== level)) return false;
    }
    return levels.length === grant.length;
  });
}
