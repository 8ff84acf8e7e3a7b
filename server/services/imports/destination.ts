import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import type { MachineSample } from "../../core/machines/channels";
import { causeOf, InputError } from "../../lib/errors";
import type { Stop } from "../../lib/stops";
import { requireUsableData } from "../../storage/data-folder";
import { FolderInUse, lockFolder } from "../../storage/history/folder-lock";
import { handOver } from "../../storage/history/hand-over";
import type { HistorySettings } from "../../storage/history/settings";
import { influxSettingsOf, upgradeNotice } from "../../storage/history/start";
import { packSamples } from "../../storage/packed-rows";
import { recordsPath } from "../../storage/records/database";
import { databasePath } from "../../storage/series/duckdb/layout";
import { openDuckDb } from "../../storage/series/duckdb/store";
import { openInflux } from "../../storage/series/influx/store";
import { RefusedWrite, type SeriesStore } from "../../storage/series/series-store";

/** Where an import puts its samples. A value takes the place of any other for its time, so twice is as once. */
export interface Destination {
  /** For the user. */
  place: string;
  write: (samples: MachineSample[]) => Promise<void>;
  close: Stop;
}

/** InfluxDB if it is named. Otherwise the data folder's DuckDB, or the server that runs on that folder. */
export async function openDestination(settings: HistorySettings): Promise<Destination> {
  const { data } = settings;
  const influx = influxSettingsOf(settings);
  if (influx) return directlyTo(openInflux(influx), () => undefined);

  await requireUsableData(data);
  await mkdir(data, { recursive: true }).catch((error: unknown) => {
    throw new InputError(`cannot keep data in ${data}: ${causeOf(error)}`);
  });
  const unlock = await lockFolder(data).catch((error: unknown) => {
    if (!(error instanceof FolderInUse)) throw error;
  });
  if (!unlock)
    return {
      place: `the server that runs on ${data}`,
      write: (samples) => handOver(data, packSamples(samples)),
      close: () => undefined,
    };

  try {
    if (existsSync(recordsPath(data)) && !existsSync(databasePath(data)))
      throw new InputError(
        `the server of ${data} keeps its history in InfluxDB. Start it, or give its --influx flags.`,
      );
    return directlyTo(await openDuckDb(data, { onUpgrade: () => console.error(upgradeNotice(data)) }), unlock);
  } catch (error) {
    await unlock();
    throw error;
  }
}

function directlyTo(store: SeriesStore, unlock: Stop): Destination {
  return {
    place: `${store.name} at ${store.place}`,
    write: (samples) =>
      store.write(packSamples(samples)).catch((error: unknown) => {
        const what =
          error instanceof RefusedWrite ? `${store.name} refused some values` : `cannot write to ${store.name}`;
        throw new InputError(`${what}: ${causeOf(error)}. It is safe to run the import again.`);
      }),
    async close() {
      await store.close();
      await unlock();
    },
  };
}
