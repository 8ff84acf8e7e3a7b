import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { causeOf, newerFormat } from "../../lib/errors";
import { counted } from "../../shared/display";
import { influxSettingsOf } from "../../storage/history/start";
import { isQuarantined, journalPath } from "../../storage/journal/journal-files";
import { storeFormat } from "../../storage/series/duckdb/database";
import { databasePath, FORMAT } from "../../storage/series/duckdb/layout";
import { connectInflux, FailedRequest } from "../../storage/series/influx/http";
import { openInflux } from "../../storage/series/influx/store";
import { authorizationOf, versionOf, type InfluxSettings } from "../../storage/series/influx/versions";
import { fault, ok, warning, type Finding, type Patient } from "./finding";

export async function* checkHistory({ settings, isRunning }: Patient): AsyncGenerator<Finding> {
  const influx = influxSettingsOf(settings);
  yield influx ? await checkInflux(influx) : await checkDuckDb(settings.data, isRunning);
}

async function checkDuckDb(data: string, isRunning: boolean): Promise<Finding> {
  const path = databasePath(data);
  if (isRunning && existsSync(path)) return ok(`${path} is held by the server, whose dashboard shows any trouble`);
  const format = await storeFormat(data);
  if (format > FORMAT) throw newerFormat(path, format, FORMAT);
  if (format === 0) return ok(`${path} will be made at the first start`);
  return ok(`${path} opens${format < FORMAT ? ", and will be upgraded at the next start" : ""}`);
}

async function checkInflux(settings: InfluxSettings): Promise<Finding> {
  const store = openInflux(settings);
  try {
    await store.firstSamples({ machine: "doctor", channels: ["speed"], from: 1, to: 2 }, 1);
    await writeNothing(settings);
    return ok(`InfluxDB answers for ${store.place}`);
  } catch (error) {
    const remedy = isRefusal(error)
      ? "Give a user in the URL, or an --influx-token, that may read and write it."
      : "Check that it runs, and check --influx and --influx-version.";
    return fault(`InfluxDB, ${store.place}: ${causeOf(error)}`, remedy);
  } finally {
    await store.close();
  }
}

/** An empty write shows whether a real one would be let in. It is left out where it could create the database. */
async function writeNothing(settings: InfluxSettings): Promise<void> {
  const { createsOnWrite, writeTarget } = versionOf(settings);
  if (createsOnWrite) return;
  const { ask, close } = connectInflux(settings.url, authorizationOf(settings));
  try {
    await ask({ method: "POST", ...writeTarget(settings) });
  } catch (error) {
    if (isRefusal(error)) throw error;
  } finally {
    close();
  }
}

const isRefusal = (error: unknown): boolean => error instanceof FailedRequest && [401, 403].includes(error.status);

export async function* checkJournal({ settings: { data } }: Patient): AsyncGenerator<Finding> {
  const folder = journalPath(data);
  if (!existsSync(folder)) return;
  const quarantine = (await readdir(folder)).filter(isQuarantined);
  yield quarantine.length === 0
    ? ok("no file is in quarantine")
    : warning(
        `${counted(quarantine.length, "file")} in ${folder} could not be stored whole`,
        "The good part of each is stored. Try the rest again as docs/storage.md says, or delete them.",
      );
}
