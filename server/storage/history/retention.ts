import type { Logger } from "pino";
import { causeOf, InputError } from "../../lib/errors";
import { repeat } from "../../lib/repeat";
import type { OnStop } from "../../lib/stops";
import { HOUR, type Clock } from "../../lib/time";
import type { EmbeddedStore } from "../series/duckdb/store";
import type { HistorySettings } from "./settings";

const REST_MS = 60_000;

/** In hours. With neither, nothing is ever deleted. */
export type Retention = Partial<Pick<HistorySettings, "rawRetention" | "rollupRetention">>;

export function checkRetention({ rawRetention, rollupRetention, influx }: Retention & { influx?: string }): void {
  if (influx !== undefined && (rawRetention ?? rollupRetention) !== undefined) {
    const flag = rawRetention === undefined ? "--rollup-retention" : "--raw-retention";
    throw new InputError(`${flag}: is for the embedded store; InfluxDB has --influx-retention`);
  }
  if (rollupRetention !== undefined && rollupRetention < (rawRetention ?? Infinity)) {
    throw new InputError("--rollup-retention: needs a --raw-retention that is no longer than it");
  }
}

/** Deletes what has expired, at the start and then each minute. */
export function startRetention(
  store: EmbeddedStore,
  { rawRetention, rollupRetention, clock, log }: Retention & { clock: Clock; log: Logger },
  onStop: OnStop,
): void {
  if (rawRetention === undefined) return;
  let failure: string | undefined;
  const expire = async (stopping: AbortSignal): Promise<void> => {
    const now = clock();
    const cutoffs = { points: now - rawRetention * HOUR, rollups: rollupRetention && now - rollupRetention * HOUR };
    try {
      await store.expire(cutoffs, stopping);
      failure = undefined;
    } catch (error) {
      if (!stopping.aborted && failure !== causeOf(error)) log.error(`cannot delete old history: ${causeOf(error)}`);
      failure = causeOf(error);
    }
  };
  onStop(repeat(REST_MS, expire, { firstRestMs: 0 }));
}
