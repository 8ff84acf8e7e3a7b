import { Worker } from "node:worker_threads";
import type { Sample } from "../../core/machines/channels";
import { causeOf } from "../../lib/errors";
import { packagePath } from "../../lib/paths";
import type { PackedRows } from "../packed-rows";
import type { Cutoffs } from "./duckdb/expiry";
import { databasePath } from "./duckdb/layout";
import type { EmbeddedStore } from "./duckdb/store";
import { influxPlace } from "./influx/place";
import type { Bucket, SampleQuery, SeriesQuery } from "./series-store";
import { errorOf, type FromStore, type StoreCall, type StorePlace, type ToStore } from "./store-calls";

/** Rows are bytes outside the heap, so it needs little. The ceiling is for the longest read. */
const HEAP = { maxYoungGenerationSizeMb: 2, maxOldGenerationSizeMb: 256 };
/** Room for all but the rarest write. Only the part that has been used takes memory. */
const SHARED_BYTES = 8 * 1024 * 1024;

interface Waiting {
  resolve: (result: unknown) => void;
  reject: (error: Error) => void;
}

/** The series store on a thread of its own, so that writing and reading it take no time from the alarms. */
export class StoreThread implements EmbeddedStore {
  readonly name: string;
  readonly place: string;
  private worker: Worker | undefined;
  private readonly waiting = new Map<number, Waiting>();
  private readonly spareMemory: SharedArrayBuffer[] = [];
  private calls = 0;
  private isClosed = false;

  constructor(
    private readonly storePlace: StorePlace,
    private readonly onUpgrade: () => void,
  ) {
    const { data, influx } = storePlace;
    this.name = influx ? "InfluxDB" : "DuckDB";
    this.place = influx ? influxPlace(influx) : databasePath(data);
  }

  /** Any other call opens the store too, if it is not open. */
  open(): Promise<void> {
    return this.call({ method: "open" });
  }

  /** Through memory that is used again. Copies would pile up in a thread that has so little other garbage to collect. */
  async write(rows: PackedRows, signal?: AbortSignal): Promise<void> {
    if (rows.length > SHARED_BYTES) return this.call({ method: "write", rows }, signal);
    const shared = this.spareMemory.pop() ?? new SharedArrayBuffer(SHARED_BYTES);
    const copy = new Uint8Array(shared, 0, rows.length);
    copy.set(rows);
    try {
      await this.call({ method: "write", rows: copy }, signal);
    } finally {
      this.spareMemory.push(shared);
    }
  }

  expire(cutoffs: Cutoffs, signal?: AbortSignal): Promise<void> {
    return this.call({ method: "expire", cutoffs }, signal);
  }

  read(query: SeriesQuery): Promise<Bucket[]> {
    return this.call({ method: "read", query });
  }

  firstSamples(query: SampleQuery, limit: number): Promise<Sample[]> {
    return this.call({ method: "firstSamples", query, limit });
  }

  async close(): Promise<void> {
    const closing = this.worker && this.call({ method: "close" });
    this.isClosed = true;
    try {
      await closing;
    } finally {
      await this.worker?.terminate();
    }
  }

  private async call<Result>(call: StoreCall, signal?: AbortSignal): Promise<Result> {
    signal?.throwIfAborted();
    if (this.isClosed) throw new Error(`${this.place} is closed`);
    const worker = (this.worker ??= this.start());
    const id = this.calls++;
    const abandon = (): void => worker.postMessage({ id } satisfies ToStore);
    signal?.addEventListener("abort", abandon);
    try {
      return (await new Promise<unknown>((resolve, reject) => {
        this.waiting.set(id, { resolve, reject });
        worker.postMessage({ id, call } satisfies ToStore);
      })) as Result;
    } finally {
      this.waiting.delete(id);
      signal?.removeEventListener("abort", abandon);
    }
  }

  /** If the thread dies, the calls in hand fail, and the next one starts another. */
  private start(): Worker {
    let cause = "it was stopped";
    return new Worker(packagePath("dist/store-worker.js"), { workerData: this.storePlace, resourceLimits: HEAP })
      .on("message", (message: FromStore) => {
        if (message === "upgrading") return this.onUpgrade();
        const waiting = this.waiting.get(message.id);
        if (message.failure) waiting?.reject(errorOf(message.failure));
        else waiting?.resolve(message.result);
      })
      .on("error", (error) => (cause = causeOf(error)))
      .on("exit", () => {
        this.worker = undefined;
        for (const { reject } of this.waiting.values()) reject(new Error(`the store's thread has ended: ${cause}`));
      });
  }
}
