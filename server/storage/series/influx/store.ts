import type { SeriesStore } from "../series-store";
import { connectInflux } from "./http";
import { InfluxQl } from "./influxql";
import { influxPlace } from "./place";
import { authorizationOf, type InfluxSettings } from "./versions";
import { InfluxWriter } from "./writer";

/** InfluxDB 1.x, 2.x or 3. It need not be up: nothing is asked of it before the first write or read. */
export function openInflux(settings: InfluxSettings): SeriesStore {
  const { ask, close } = connectInflux(settings.url, authorizationOf(settings));
  const writer = new InfluxWriter(ask, settings);
  const reader = new InfluxQl(ask, settings.database, () => writer.hasWritten);
  return {
    name: "InfluxDB",
    place: influxPlace(settings),
    write: (rows, signal) => writer.write(rows, signal),
    read: (query) => reader.buckets(query),
    firstSamples: (query, limit) => reader.firstSamples(query, limit),
    close,
  };
}
