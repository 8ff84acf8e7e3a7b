/** What the machine page asks for. A replay answers each as the live server does, below a path of its own. */
import type { Query } from "../../server/shared/api/routes";
import type { AlarmJson, HolePlanJson, Series, StabilityMap } from "../../server/shared/api/types";
import { request } from "./request";

export interface Subject {
  machine: string;
  /** Undefined for the live machine. */
  replay: string | undefined;
}

export const loadSeries = (
  { machine, replay }: Subject,
  query: Query<"GET /api/machines/{id}/series">,
): Promise<Series> =>
  replay === undefined
    ? request("GET /api/machines/{id}/series", { path: { id: machine }, query })
    : request("GET /api/replays/{id}/machines/{machine}/series", { path: { id: replay, machine }, query });

export const loadMap = (
  { machine, replay }: Subject,
  query: Query<"GET /api/machines/{id}/map">,
): Promise<StabilityMap> =>
  replay === undefined
    ? request("GET /api/machines/{id}/map", { path: { id: machine }, query })
    : request("GET /api/replays/{id}/machines/{machine}/map", { path: { id: replay, machine }, query });

export const loadPlan = (
  { machine, replay }: Subject,
  query: Query<"GET /api/machines/{id}/plan">,
): Promise<HolePlanJson> =>
  replay === undefined
    ? request("GET /api/machines/{id}/plan", { path: { id: machine }, query })
    : request("GET /api/replays/{id}/machines/{machine}/plan", { path: { id: replay, machine }, query });

/** With no machine, those of all. */
export const loadAlarms = (
  { machine, replay }: Partial<Subject>,
  query: Query<"GET /api/replays/{id}/alarms">,
): Promise<AlarmJson[]> =>
  replay === undefined
    ? request("GET /api/alarms", { query: { ...query, machine } })
    : request("GET /api/replays/{id}/alarms", { path: { id: replay }, query });
