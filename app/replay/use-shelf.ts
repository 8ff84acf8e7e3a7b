import { useQuery, type UseQueryResult } from "@tanstack/react-query";
import type { Shelf } from "../../server/api/recordings";
import { request } from "../live/request";

/** The recordings that the server has, and the machines of the examples. */
export const useShelf = (): UseQueryResult<Shelf> =>
  useQuery({ queryKey: ["recordings"], queryFn: () => request<Shelf>("/api/recordings") });
