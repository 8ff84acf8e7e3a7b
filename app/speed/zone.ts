import type { Zone } from "../../server/shared/api/types";
import { modeWords } from "../../server/shared/display";

export const isOpenEnded = (zone: Zone): boolean => zone.kind === "critical-speed" && zone.isOpenEnded === true;

/** The same for a medium zone and the high one within it, however they move. A blade has one pair, whichever mode is lowest. */
export function zoneKey(zone: Zone): string {
  if (zone.kind === "parametric") return `parametric ${modeWords(zone)} ${zone.region} ${zone.order}`;
  return isOpenEnded(zone) ? "lowest" : `critical ${modeWords(zone)}`;
}
