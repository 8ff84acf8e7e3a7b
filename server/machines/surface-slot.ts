import { causeOf } from "../errors";
import type { Model, Order, Surface, Surfaces } from "./surfaces";

/** Holds the surface for a machine's present `key`, such as its rod count. The last one stays while the next is built. */
export class SurfaceSlot<M extends Model, Key> {
  held: { key: Key; surface: Surface<M> } | undefined;
  whyEmpty = "The limits are being computed.";
  private wanted: Key | undefined;

  constructor(
    private readonly surfaces: Surfaces,
    private readonly model: M,
    private readonly orderFor: (key: Key) => Order<M>,
  ) {}

  /** Gives what `Watch.prepare` returns. */
  fill(key: Key): Promise<void> | undefined {
    if (key === this.wanted) return undefined;
    this.wanted = key;
    const hold = (surface: Surface<M>): void => void (this.held = { key, surface });
    const surface = this.surfaces(this.model, this.orderFor(key));
    if (surface instanceof Promise) {
      return surface.then(hold, (error: unknown) => {
        this.held = undefined;
        this.whyEmpty = `The limits could not be computed: ${causeOf(error)}`;
      });
    }
    hold(surface);
    return undefined;
  }
}
