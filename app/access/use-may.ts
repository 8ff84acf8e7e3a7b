import { useQuery } from "@tanstack/react-query";
import type { Me, Role } from "../../server/shared/api/types";
import { request } from "../live/request";

/** Undefined until the server has said. */
export function useMe(): Me | undefined {
  return useQuery({ queryKey: ["me"], queryFn: () => request("GET /api/me"), staleTime: Infinity, retry: true }).data;
}

/** Whether to offer what needs this role. It is the server that enforces it. */
export function useMay(role: Role): boolean {
  return useMe()?.may.includes(role) ?? false;
}
