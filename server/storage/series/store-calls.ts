import { causeOf, InputError } from "../../lib/errors";
import type { PackedRows } from "../packed-rows";
import type { Cutoffs } from "./duckdb/expiry";
import type { InfluxSettings } from "./influx/versions";
import { RefusedWrite, StoreBusy, type SampleQuery, type SeriesQuery } from "./series-store";

/** Which store a thread is to open: InfluxDB, or else the embedded one in the data folder. */
export interface StorePlace {
  data: string;
  influx: InfluxSettings | undefined;
}

export type StoreCall =
  | { method: "open" | "close" }
  | { method: "write"; rows: PackedRows }
  | { method: "expire"; cutoffs: Cutoffs }
  | { method: "read"; query: SeriesQuery }
  | { method: "firstSamples"; query: SampleQuery; limit: number };

/** With no call, it abandons the earlier one of that id. */
export interface ToStore {
  id: number;
  call?: StoreCall;
}

export type FromStore = { id: number; result?: unknown; failure?: Failure } | "upgrading";

/** An error, in a form that keeps its kind on the way to another thread. */
interface Failure {
  kind: "refused" | "busy" | "input" | "other";
  message: string;
  seconds?: number;
}

export function failureOf(error: unknown): Failure {
  const message = causeOf(error);
  if (error instanceof StoreBusy) return { kind: "busy", message, seconds: error.seconds };
  if (error instanceof RefusedWrite) return { kind: "refused", message };
  return { kind: error instanceof InputError ? "input" : "other", message };
}

export function errorOf({ kind, message, seconds = 0 }: Failure): Error {
  if (kind === "busy") return new StoreBusy(message, seconds);
  return new { refused: RefusedWrite, input: InputError, other: Error }[kind](message);
}
