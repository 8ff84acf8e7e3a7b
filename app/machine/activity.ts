import { activitiesOf, type Activity } from "../../server/shared/activity";
import type { MachineView } from "../../server/shared/api/types";

const ACTIVITY_WORDS: Record<Activity, string> = {
  stopped: "Stopped",
  "off-bottom": "Off bottom",
  drilling: "Drilling",
  idle: "Idle",
  cutting: "Cutting",
};

/** The flags that a machine may send. The activity says the same in words. */
export const ACTIVITY_FLAGS = ["onBottom", "cutting"];

/** What a turning machine is doing. That one has stopped, its state says. */
export const activityWords = (activity: Activity | null): string | undefined =>
  activity === null || activity === "stopped" ? undefined : ACTIVITY_WORDS[activity];

/** The words for the stored values of the activity, from 0 up. */
export const activityStates = ({ kind }: MachineView): string[] | undefined =>
  activitiesOf(kind)?.map((activity) => ACTIVITY_WORDS[activity]);
