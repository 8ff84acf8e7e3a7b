import { causeOf } from "../../lib/errors";
import { messageOf } from "../../shared/messages/catalogue";
import type { Message } from "../../shared/messages/message";
import type { Demand, Surfaces } from "./surfaces";

const COMPUTING = messageOf("limits.computing");

/** Holds what rests on a machine's surfaces, such as its string on so many rods. The last stays while the next is built. */
export class SurfaceSlot<Built> {
  held: Built | undefined;
  /** It never rejects. */
  building: Promise<void> | undefined;
  /** Why the last build gave nothing. */
  failure: Message | undefined;
  private wanted: AbortController | undefined;

  constructor(
    private readonly surfaces: Surfaces,
    readonly urgency: Demand["urgency"],
  ) {}

  get whyEmpty(): Message {
    return this.failure ?? COMPUTING;
  }

  /** In place of what was asked for before, whose builds are dropped unless this needs them too. */
  fill(build: (surfaces: Surfaces) => Built | Promise<Built>): void {
    const [before, wanted] = [this.wanted, new AbortController()];
    const demand = { urgency: this.urgency, signal: wanted.signal };
    const finish = (built: Built | undefined, failure?: Message): void => {
      if (this.wanted !== wanted) return;
      [this.held, this.failure] = [built, failure];
      this.building = this.wanted = undefined;
    };
    const fail = (error: unknown): void => finish(undefined, messageOf("limits.failed", { cause: causeOf(error) }));
    this.wanted = wanted;
    try {
      const built = build((model, order) => this.surfaces(model, order, demand));
      if (built instanceof Promise) this.building = built.then(finish, fail);
      else finish(built);
    } catch (error) {
      fail(error);
    }
    before?.abort();
  }

  /** Nothing more is wanted. */
  close(): void {
    this.wanted?.abort();
    this.building = this.wanted = undefined;
  }
}
