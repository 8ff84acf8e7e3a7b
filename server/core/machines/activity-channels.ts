import { ACTIVITIES, ACTIVITY_CHANNEL, type Activity } from "../../shared/activity";
import type { Channel } from "./channels";

const activityOf = (states: readonly Activity[]): [string, Channel] => [
  ACTIVITY_CHANNEL,
  { label: "Activity", unit: "", isDerived: true, states: [...states] },
];

/** By kind: the flag that a machine may send, and the activity that is worked out. */
export const ACTIVITY_CHANNELS: Partial<Record<string, [string, Channel][]>> = {
  drill: [["onBottom", { label: "On bottom", unit: "", isFlag: true }], activityOf(ACTIVITIES.drill)],
  saw: [["cutting", { label: "Cutting", unit: "", isFlag: true }], activityOf(ACTIVITIES.saw)],
};
