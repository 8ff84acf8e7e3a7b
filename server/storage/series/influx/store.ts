import { withoutCredentials } from "../../../lib/network";
import type { SeriesStore } from "../series-store";
import { connectInflux } from "./http";
import { InfluxQl } from "./influxql";
import { lineOf } from "./schema";
import { authorizationOf, type InfluxSettings } from "./versions";
import { InfluxWriter } from "./writer";

/** InfluxDB 1.x, 2.x or 3. It need not be up: nothing is asked of it before the first write or read. */
export function openInflux(settings: InfluxSettings): SeriesStore {
  const { ask, close } = connectInflux(settings.url, authorizationOf(settings));
  const writer = new InfluxWriter(ask, settings);
  const reader = new InfluxQl(ask, settings.database, () => writer.hasWritten);
  return {
    name: "InfluxDB",
    place: `${settings.database} at ${withoutCredentials(settings.url)}`,
    write: (samples, signal) => writer.write(samples.map(lineOf).join("\n"), signal),
    read: (query) => reader.buckets(query),
    firstSamples: (query, limit) => reader.firstSamples(query, limit),
    close,
  };
}
