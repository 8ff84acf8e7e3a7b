import { useQuery, type UseQueryResult } from "@tanstack/react-query";
import type { Shelf } from "../../server/shared/api/types";
import { request } from "../live/request";

/** The recordings that the server has, and the machines of the examples. */
export const useShelf = (): UseQueryResult<Shelf> =>
  useQuery({ queryKey: ["recordings"], queryFn: () => request("GET /api/recordings") });
