import type { Micros } from "../../../lib/time";
import { HOURS, MINUTES } from "./layout";
import { inTransaction, numberOf, roundDown, type Session } from "./sql";

/** What is older than these may go. */
export interface Cutoffs {
  points: Micros;
  /** No later than `points`. Without it, the rollups stay. */
  rollups?: Micros;
}

/** Fresh points have to be compacted before they expire, or the rollups would never have them. */
export async function hasExpiredFresh(session: Session, { points }: Cutoffs): Promise<boolean> {
  return (await numberOf(session, `SELECT count(*) FROM fresh WHERE time < ${roundDown(points, MINUTES.width)}`)) > 0;
}

/** Tells whether a part went, which leaves its file to be removed. */
export function expire(session: Session, { points, rollups }: Cutoffs): Promise<boolean> {
  const { connection } = session;
  return inTransaction(session, async () => {
    const horizon = roundDown(points, MINUTES.width);
    await connection.run(
      `UPDATE horizon SET time = ${horizon} WHERE time < ${horizon} AND EXISTS (FROM parts WHERE earliest < ${horizon})`,
    );
    const { rowsChanged } = await connection.run(`DELETE FROM parts WHERE latest < ${horizon}`);
    if (rollups !== undefined) {
      const expired = `start < ${roundDown(rollups, HOURS.width)}`;
      await connection.run(`DELETE FROM minutes WHERE ${expired}; DELETE FROM hours WHERE ${expired}`);
    }
    return rowsChanged > 0;
  });
}
