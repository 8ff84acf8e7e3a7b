import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import type { Logger } from "pino";
import { causeOf, InputError } from "../errors";
import { repeat } from "../repeat";
import type { Settings } from "../settings";
import type { OnStop } from "../stops";
import { openDuckDb } from "./duckdb";
import { History } from "./history";
import { openInflux } from "./influx";
import { Journal } from "./journal";

export async function startHistory(options: Settings & { log: Logger }, onStop: OnStop): Promise<History> {
  const { data, influx, influxDatabase = "whirlwatch", log } = options;
  await mkdir(join(data, "journal"), { recursive: true }).catch((error: unknown) => {
    throw new InputError(`cannot keep data in ${data}: ${causeOf(error)}`);
  });
  const store = influx
    ? openInflux({ url: influx, database: influxDatabase })
    : await openDuckDb(join(data, "series.duckdb"));
  onStop(store.close);

  const journal = await Journal.open(join(data, "journal"));
  onStop(() => journal.seal());
  const history = new History(journal, store, log);
  // What the store has not taken by then waits in the journal for the next start.
  onStop(() => history.forward(AbortSignal.timeout(2000)));
  onStop(repeat(200, (stopping) => history.forward(stopping)));
  return history;
}
