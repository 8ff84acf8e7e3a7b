import { mkdir } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import { requireUsableData } from "../data-folder";
import { causeOf, InputError } from "../../lib/errors";
import { repeat } from "../../lib/repeat";
import type { OnStop } from "../../lib/stops";
import { MILLISECOND, type Clock } from "../../lib/time";
import { openDuckDb, type EmbeddedStore } from "../series/duckdb/store";
import { lockFolder } from "./folder-lock";
import type { Forwarder } from "./forwarder";
import { History } from "./history";
import { openInflux } from "../series/influx/store";
import type { InfluxSettings } from "../series/influx/versions";
import { Journal } from "../journal/journal";
import { journalPath } from "../journal/journal-files";
import { checkRetention, startRetention } from "./retention";
import type { SampleQueue } from "./sample-queue";
import type { SeriesStore } from "../series/series-store";
import type { HistorySettings } from "./settings";

const LAST_FORWARD_MS = 2000;

export interface HistoryOptions extends HistorySettings {
  /** Takes the place of the journal on disk, which then only gives up what an earlier run left in it. */
  sharedJournal?: { open: (folder: string) => Promise<SampleQueue> };
  clock: Clock;
  log: Logger;
}

/** Takes the data folder for this process alone, so it starts before any other part. */
export async function startHistory(options: HistoryOptions, onStop: OnStop): Promise<History> {
  const { data, journalLimit, clock, log } = options;
  await requireUsableData(data);
  await mkdir(journalPath(data), { recursive: true }).catch((error: unknown) => {
    throw new InputError(`cannot keep data in ${data}: ${causeOf(error)}`);
  });
  onStop(await lockFolder(data));
  const store = await openStore(options, (notice) => log.warn(notice));
  onStop(store.close);
  if ("expire" in store) startRetention(store, options, onStop);

  const journal = await Journal.open(journalPath(data), journalLimit);
  onStop(() => journal.seal());
  const own = new History({ journal, store, clock, log }, await journal.latestKeys());
  keepForwarding(own.forwarder, onStop);
  if (!options.sharedJournal) return own;
  const shared = new History({ journal: await options.sharedJournal.open(journalPath(data)), store, clock, log });
  keepForwarding(shared.forwarder, onStop);
  return shared;
}

function keepForwarding(forwarder: Forwarder, onStop: OnStop): void {
  // What the store has not taken by then waits in the journal for the next start.
  onStop(() => forwarder.forward(AbortSignal.timeout(LAST_FORWARD_MS)));
  onStop(
    repeat(200, async (signal) => {
      await forwarder.forward(signal);
      await sleep(forwarder.backOff / MILLISECOND, undefined, { signal }).catch(() => undefined);
    }),
  );
}

export async function openStore(
  options: HistorySettings,
  onNotice?: (notice: string) => void,
): Promise<SeriesStore | EmbeddedStore> {
  const influx = influxSettingsOf(options);
  if (influx) return openInflux(influx);
  const onUpgrade = (): void => onNotice?.(`converting the history in ${options.data}, which can take minutes`);
  return openDuckDb(options.data, { onUpgrade });
}

/** Undefined for the embedded store. */
export function influxSettingsOf(options: HistorySettings): InfluxSettings | undefined {
  const { influx: url, influxDatabase: database = "whirlwatch", influxRetention: retentionHours } = options;
  const { influxVersion: version, influxToken: token, influxOrg: org } = options;
  checkRetention(options);
  if (url === undefined) {
    // Data would otherwise go to DuckDB, unnoticed.
    if ((token ?? org ?? version ?? retentionHours) !== undefined) {
      throw new InputError("--influx: must give InfluxDB's URL, since other --influx-… flags are set");
    }
    return undefined;
  }
  if (version === "2" && org === undefined) throw new InputError("--influx-org: InfluxDB 2.x needs an organisation");
  return { url, database, version, token, org, retentionHours };
}
