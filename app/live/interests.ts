import type { Following } from "../../server/shared/api/events";

/** The server takes no more than this in one request. */
const MOST_MACHINES = 1000;

/** What the parts that are on screen need to be kept fresh. */
class Interests {
  onChange: (() => void) | undefined;
  private readonly held = new Set<Following>();
  private isDue = false;

  /** Gives the way to drop it. */
  add(interest: Following): () => void {
    this.held.add(interest);
    this.changed();
    return () => {
      this.held.delete(interest);
      this.changed();
    };
  }

  get following(): Following {
    const all = [...this.held];
    const machines = [...new Set(all.flatMap((interest) => interest.machines))].slice(0, MOST_MACHINES);
    return { machines, summaries: all.some(({ summaries }) => summaries) };
  }

  /** A page mounts many parts at once, and that is one request. */
  private changed(): void {
    if (this.isDue) return;
    this.isDue = true;
    queueMicrotask(() => {
      this.isDue = false;
      this.onChange?.();
    });
  }
}

export const interests = new Interests();
