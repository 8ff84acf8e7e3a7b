import type { Logger } from "pino";
import { causeOf, InputError } from "../errors";
import { repeat } from "../repeat";
import type { OnStop } from "../stops";
import { Lease } from "./lease";
import { Locks } from "./locks";

/** Keeps a second server off a database that one server watches from. Both would raise each alarm. */
export async function claimDatabase(url: string, log: Logger, onStop: OnStop): Promise<void> {
  let lease = new Lease(url);
  const claim = async (): Promise<void> => new Locks(await lease.open()).standAlone();
  onStop(() => lease.end("the server is stopping"));
  await claim();

  // The watch goes on while PostgreSQL is away, and the claim is made again afterwards.
  onStop(
    repeat(2000, async () => {
      if (lease.holds) return;
      lease = new Lease(url);
      await claim().catch((error: unknown) => {
        if (error instanceof InputError) log.error(error.message);
        lease.end(causeOf(error));
      });
    }),
  );
}
