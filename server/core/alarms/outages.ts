import { SECOND, type Micros } from "../../lib/time";

/** Machines behind one gateway go stale within about this of one another, as each had its own last message. */
export const OUTAGE_GAP: Micros = 10 * SECOND;
/** So that a fleet in which some sensor is always failing does not become one endless outage. */
const LONGEST_OUTAGE_ONSET: Micros = 120 * SECOND;

/** Finds the machines that fall silent together. It goes by the server's clock, since theirs may disagree. */
export class Outages {
  private latest: { first: string; began: Micros; grew: Micros; machines: Set<string> } | undefined;

  /** Gives the id of the alarm that began the outage, or null if this one begins it. */
  join(id: string, machine: string, now: Micros): string | null {
    const { latest } = this;
    const isSpreading = latest && now - latest.grew <= OUTAGE_GAP && now - latest.began <= LONGEST_OUTAGE_ONSET;
    if (!isSpreading) {
      this.latest = { first: id, began: now, grew: now, machines: new Set([machine]) };
      return null;
    }
    if (latest.machines.has(machine)) return null;
    latest.machines.add(machine);
    latest.grew = now;
    return latest.first;
  }
}
