import type { Logger } from "pino";
import { causeOf, InputError } from "../../lib/errors";
import { repeat } from "../../lib/repeat";
import type { OnStop } from "../../lib/stops";
import { Lease } from "./lease";
import { Locks } from "./locks";

const TAKEN = "Another server has started on the same database, and both raise each alarm. Stop one of them.";

/**
 * Keeps a second server off a database that one server watches from. One can still slip in while this has lost
 * PostgreSQL, and the function that is given then says so.
 */
export async function claimDatabase(url: string, log: Logger, onStop: OnStop): Promise<() => string[]> {
  let isTaken = false;
  let lease = new Lease(url);
  const claim = async (): Promise<void> => new Locks(await lease.open()).standAlone();
  onStop(() => lease.end("the server is stopping"));
  await claim();

  // The watch goes on while PostgreSQL is away, and the claim is made again afterwards.
  onStop(
    repeat(2000, async () => {
      if (lease.holds) return;
      lease = new Lease(url);
      const failure = await claim().catch((error: unknown) => error);
      if (failure instanceof InputError && !isTaken) log.error(TAKEN);
      isTaken = failure instanceof InputError;
      if (failure) lease.end(causeOf(failure));
    }),
  );
  return () => (isTaken ? [TAKEN] : []);
}
