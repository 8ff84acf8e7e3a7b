import { mkdir } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import { causeOf, InputError } from "../../lib/errors";
import { repeat } from "../../lib/repeat";
import type { OnStop } from "../../lib/stops";
import { MILLISECOND, type Clock } from "../../lib/time";
import { requireUsableData } from "../data-folder";
import { isDiskFull, makeFolderIfRoom } from "../full-disk";
import { Journal } from "../journal/journal";
import { journalPath } from "../journal/journal-files";
import type { SampleQueue } from "../journal/sample-queue";
import type { InfluxSettings } from "../series/influx/versions";
import { StoreThread } from "../series/store-thread";
import { lockFolder } from "./folder-lock";
import { History } from "./history";
import type { Inheritance } from "./inheritance";
import { checkRetention, startRetention } from "./retention";
import type { HistorySettings } from "./settings";

const FORWARD_EVERY_MS = 200;
const LAST_FORWARD_MS = 2000;

export interface HistoryOptions extends HistorySettings {
  /** Takes the place of the journal on disk, which then only gives up what an earlier run left in it. */
  sharedJournal?: { open: (folder: string) => Promise<SampleQueue> };
  clock: Clock;
  log: Logger;
}

export interface StartedHistory {
  history: History;
  /** From the journal on disk. */
  inheritance: Inheritance;
}

/** Takes the data folder for this process alone, so it starts before any other part. */
export async function startHistory(options: HistoryOptions, onStop: OnStop): Promise<StartedHistory> {
  const { data, journalLimit, clock, log } = options;
  await requireUsableData(data);
  await mkdir(data, { recursive: true })
    .then(() => makeFolderIfRoom(journalPath(data)))
    .catch((error: unknown) => {
      throw new InputError(`cannot keep data in ${data}: ${causeOf(error)}`);
    });
  onStop(await lockFolder(data));
  const influx = influxSettingsOf(options);
  const store = new StoreThread({ data, influx }, () => log.warn(upgradeNotice(data)));
  onStop(() => store.close());
  // InfluxDB need not be up, and on a full disk the first write that has room opens the embedded store.
  if (!influx) {
    await store.open().catch(async (error: unknown) => {
      if (!(await isDiskFull(data))) throw error;
      log.error(`cannot open ${store.place} yet: the disk is full`);
    });
  }
  startRetention(store, options, onStop);

  const journal = await Journal.open(journalPath(data), { clock, limitBytes: journalLimit });
  onStop(() => journal.seal().then(() => journal.trim().catch(() => undefined)));
  const own = new History({ journal, store, clock, log });
  const inheritance = await own.inherit();
  keepForwarding(own, onStop);
  if (!options.sharedJournal) return { history: own, inheritance };
  const shared = new History({ journal: await options.sharedJournal.open(journalPath(data)), store, clock, log });
  keepForwarding(shared, onStop);
  return { history: shared, inheritance };
}

function keepForwarding(history: History, onStop: OnStop): void {
  const { forwarder } = history;
  // What the store has not taken by then waits in the journal for the next start.
  onStop(() => history.synced().then(() => forwarder.forward(AbortSignal.timeout(LAST_FORWARD_MS))));
  onStop(
    repeat(FORWARD_EVERY_MS, async (signal) => {
      await forwarder.forward(signal);
      if (forwarder.rest === 0) return;
      await sleep(forwarder.rest / MILLISECOND, undefined, { signal }).catch(() => undefined);
    }),
  );
}

export const upgradeNotice = (data: string): string => `converting the history in ${data}, which can take minutes`;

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
