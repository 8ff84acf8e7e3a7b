import { parentPort, workerData } from "node:worker_threads";
import type { EmbeddedStore } from "./duckdb/store";
import type { SeriesStore } from "./series-store";
import { failureOf, type FromStore, type StoreCall, type StorePlace, type ToStore } from "./store-calls";

const { data, influx } = workerData as StorePlace;
const inHand = new Map<number, AbortController>();
const tell = (message: FromStore): void => parentPort?.postMessage(message);
let opening: Promise<SeriesStore | EmbeddedStore> | undefined;

/** Only the store in use is loaded. */
async function open(): Promise<SeriesStore | EmbeddedStore> {
  if (influx) return (await import("./influx/store")).openInflux(influx);
  return (await import("./duckdb/store")).openDuckDb(data, { onUpgrade: () => tell("upgrading") });
}

async function answer(call: StoreCall, signal: AbortSignal): Promise<unknown> {
  if (call.method === "close") return (await opening)?.close();
  const store = await (opening ??= open()).catch((error: unknown) => {
    opening = undefined;
    throw error;
  });
  if (call.method === "write") return store.write(call.rows, signal);
  if (call.method === "read") return store.read(call.query);
  if (call.method === "firstSamples") return store.firstSamples(call.query, call.limit);
  if (call.method === "expire" && "expire" in store) return store.expire(call.cutoffs, signal);
  return undefined;
}

parentPort?.on("message", ({ id, call }: ToStore) => {
  if (!call) return inHand.get(id)?.abort();
  const abandonment = new AbortController();
  inHand.set(id, abandonment);
  void answer(call, abandonment.signal)
    .then(
      (result) => tell({ id, result }),
      (error: unknown) => tell({ id, failure: failureOf(error) }),
    )
    .finally(() => inHand.delete(id));
});
