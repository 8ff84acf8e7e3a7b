import { isUnseen } from "../../server/shared/alarm-standing";
import type { Live } from "../live/state";

export interface Standing {
  /** How many of its alarms wait for an acknowledgement. */
  unseen: number;
  isOutOfService: boolean;
}

/** As plain values, so that a tile is drawn again only when its own machine changes. */
export const standingOf = (id: string, { alarms, suppressions }: Live): Standing => ({
  unseen: alarms.filter((alarm) => alarm.machine === id && isUnseen(alarm)).length,
  isOutOfService: suppressions.some(({ machine, rule }) => machine === id && rule === null),
});
