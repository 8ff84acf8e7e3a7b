import type { Fault } from "../../core/alarms/system";

/** The system alarms that any process can have cause for. */
export const HOST_RULES = ["storage", "disk", "jobs", "rules"] as const;

export type HostFaults = Record<(typeof HOST_RULES)[number], Fault | undefined>;
