/** With more, every topic counts as wanted. */
const MOST_ROOTS = 32;

/** A quick test of whether any client of the embedded broker may want a topic. It errs only towards yes. */
export class SubscribedRoots {
  /** The first level of each filter, up to any wildcard. */
  private roots: string[] = [];
  private readonly subscribers = new Set<object>();

  add(subscriber: object, filter: string): void {
    this.subscribers.add(subscriber);
    const [root = ""] = filter.split(/[/+#]/, 1);
    if (!this.mayWant(root)) this.roots = this.roots.length < MOST_ROOTS ? [...this.roots, root] : [""];
  }

  remove(subscriber: object): void {
    if (this.subscribers.delete(subscriber) && this.subscribers.size === 0) this.roots = [];
  }

  mayWant(topic: string): boolean {
    for (const root of this.roots) if (topic.startsWith(root)) return true;
    return false;
  }
}
