import type { AlarmJson } from "../../server/alarms/json";

/** It waits for an acknowledgement, whether or not its condition still holds. */
export const isUnseen = ({ state }: AlarmJson): boolean => state === "unacknowledged" || state === "returned";
