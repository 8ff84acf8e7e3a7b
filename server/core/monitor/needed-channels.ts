import type { Judgement } from "../machines/judgement";
import type { DerivedChannels } from "./derived-channels";
import type { LiveChannel } from "./live-channel";
import type { LiveChannels } from "./live-channels";

/** The channels that a machine's rules need. They are looked up again only when they have changed. */
export class NeededChannels {
  private names: readonly string[] | undefined;
  private newest: LiveChannel | undefined;
  private sent: LiveChannel[] = [];
  private all: LiveChannel[] = [];

  constructor(
    private readonly judgement: Judgement,
    private readonly derived: DerivedChannels,
    private readonly live: LiveChannels,
  ) {}

  /** Those that a row may have to wait for, with each derived one replaced by its sources. */
  get awaited(): readonly LiveChannel[] {
    this.update();
    return this.sent;
  }

  /** Those whose silence is an alarm. A machine that needs no channel in particular is silent when its newest one is. */
  get required(): readonly LiveChannel[] {
    this.update();
    return this.all;
  }

  private update(): void {
    const names = this.judgement.needs();
    const newest = names.length > 0 ? undefined : this.live.newest;
    if (names !== this.names || newest !== this.newest) this.lookUp(names, newest);
  }

  private lookUp(names: readonly string[], newest: LiveChannel | undefined): void {
    const { derived, live } = this;
    [this.names, this.newest] = [names, newest];
    this.sent = derived.sentFor(names).map((name) => live.of(name));
    this.all = derived.withSources(names.length > 0 ? names : [newest?.name ?? "speed"]).map((name) => live.of(name));
  }
}
