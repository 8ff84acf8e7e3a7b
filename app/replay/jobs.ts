import type { Body } from "../../server/shared/api/routes";
import type { BackTestJson, JobJson, ReplayJson } from "../../server/shared/api/types";
import { request } from "../live/request";

/** The requests of one kind of work that the server does in the background. */
export interface Jobs<Order, Result> {
  name: string;
  start: (order: Order) => Promise<{ id: string }>;
  get: (id: string) => Promise<JobJson<Result>>;
  end: (id: string) => Promise<unknown>;
}

export const REPLAYS: Jobs<Body<"POST /api/replays">, ReplayJson> = {
  name: "replays",
  start: (body) => request("POST /api/replays", { body }),
  get: (id) => request("GET /api/replays/{id}", { path: { id } }),
  end: (id) => request("DELETE /api/replays/{id}", { path: { id } }),
};

export const BACK_TESTS: Jobs<Body<"POST /api/back-tests">, BackTestJson> = {
  name: "back-tests",
  start: (body) => request("POST /api/back-tests", { body }),
  get: (id) => request("GET /api/back-tests/{id}", { path: { id } }),
  end: (id) => request("DELETE /api/back-tests/{id}", { path: { id } }),
};
