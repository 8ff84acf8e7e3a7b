/** What each kind of machine can be doing. One is stored, and counts in a formula, as its place in the list. */
export const ACTIVITIES = {
  drill: ["stopped", "off-bottom", "drilling"],
  saw: ["stopped", "idle", "cutting"],
} as const;

export type Activity = (typeof ACTIVITIES)[keyof typeof ACTIVITIES][number];
export const ACTIVITY_NAMES = [...new Set(Object.values(ACTIVITIES).flat())] as [Activity, ...Activity[]];

export const activitiesOf = (kind: string): readonly Activity[] | undefined =>
  (ACTIVITIES as Partial<Record<string, readonly Activity[]>>)[kind];

export const ACTIVITY_CHANNEL = "activity";

export const isWorking = (activity: Activity | undefined): boolean => activity === "drilling" || activity === "cutting";

export const activityCode = (activity: Activity): number => (activity === "stopped" ? 0 : isWorking(activity) ? 2 : 1);
