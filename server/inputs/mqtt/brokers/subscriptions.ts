import type { Link } from "./link";
import { withoutOverlaps } from "./topic-filters";

export interface KeptTopics {
  /** The filters that the broker's session held when the server last ran. */
  topics: string[];
  saveTopics: (topics: string[]) => Promise<unknown>;
}

/** Keeps what a broker sends in step with what the server wants. */
export class Subscriptions {
  wanted: string[] = [];
  private asked: string[] | undefined;
  /** All that the broker's session may hold. */
  private held: string[];
  /** The QoS of each on the present link, or undefined for a refusal. */
  private readonly granted = new Map<string, number | undefined>();
  private link: Link | undefined;
  private lastTurn: Promise<void> = Promise.resolve();

  constructor(
    private readonly qos: 0 | 1,
    private readonly kept?: KeptTopics,
  ) {
    this.held = kept?.topics ?? [];
  }

  replace(topics: string[]): void {
    if (topics === this.asked) return;
    this.asked = topics;
    this.wanted = withoutOverlaps(topics);
    void this.catchUp();
  }

  /** Subscribing to everything on each link also covers a broker that has forgotten the session. */
  useLink(link: Link | undefined): Promise<void> {
    this.link = link;
    this.granted.clear();
    return this.catchUp();
  }

  get refused(): string[] {
    return this.wanted.filter((topic) => this.granted.has(topic) && this.granted.get(topic) === undefined);
  }

  get downgraded(): string[] {
    return this.wanted.filter((topic) => (this.granted.get(topic) ?? this.qos) < this.qos);
  }

  private catchUp(): Promise<void> {
    // It fails when its link closes, and the next link starts over.
    return (this.lastTurn = this.lastTurn.then(() => this.link && this.update(this.link)).catch(() => undefined));
  }

  /** The new before the old, so that a topic which both match has no gap. */
  private async update(link: Link): Promise<void> {
    const { wanted, granted, held } = this;
    const added = wanted.filter((topic) => !granted.has(topic));
    const dropped = held.filter((topic) => !wanted.includes(topic));
    this.held = [...wanted, ...dropped];
    await Promise.all(added.map(async (topic) => granted.set(topic, await link.subscribe(topic, this.qos))));
    for (const topic of dropped) granted.delete(topic);
    await Promise.all(dropped.map((topic) => link.unsubscribe(topic)));
    this.held = wanted;
    if (String(wanted) !== String(held)) await this.kept?.saveTopics(wanted);
  }
}
