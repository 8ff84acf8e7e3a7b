import { useQuery } from "@tanstack/react-query";
import type { Role } from "../../server/access/roles";
import type { Me } from "../../server/api/sign-in";
import { request } from "../live/request";

/** Undefined until the server has said. */
export function useMe(): Me | undefined {
  return useQuery({ queryKey: ["me"], queryFn: () => request<Me>("/api/me"), staleTime: Infinity, retry: true }).data;
}

/** Whether to offer what needs this role. It is the server that enforces it. */
export function useMay(role: Role): boolean {
  return useMe()?.may.includes(role) ?? false;
}
