import { causeOf } from "../../lib/errors";
import { messageOf } from "../../shared/messages/catalogue";

/** Holds what rests on the surfaces for a machine's present key, such as its rod count. The last stays while the next is built. */
export class SurfaceSlot<Built> {
  held: Built | undefined;
  whyEmpty = messageOf("limits.computing");
  private wanted: unknown[] | undefined;

  /** Gives what `Watch.prepare` returns. */
  fill(key: unknown[], build: () => Built | Promise<Built>): Promise<void> | undefined {
    if (this.wanted?.every((part, index) => part === key[index])) return undefined;
    this.wanted = key;
    const built = build();
    if (built instanceof Promise) {
      return built.then(
        (ready) => void (this.held = ready),
        (error: unknown) => {
          this.held = undefined;
          this.whyEmpty = messageOf("limits.failed", { cause: causeOf(error) });
        },
      );
    }
    this.held = built;
    return undefined;
  }
}
