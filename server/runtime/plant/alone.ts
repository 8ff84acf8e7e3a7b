import type { OnStop } from "../../lib/stops";
import type { Inheritance } from "../../storage/history/inheritance";
import { loadBrokerSession } from "../../storage/records/session-records";
import type { Plant } from "./plant";
import { faultsOf, reportOf, type Report } from "./report";
import { startShardRuntime, type RuntimeParts } from "./shard-runtime";

/** A plant that one process watches, from one shard runtime. */
export async function watchAlone(parts: RuntimeParts, inheritance: Inheritance, onStop: OnStop): Promise<Plant> {
  const { database } = parts;
  const runtime = await startShardRuntime(
    parts,
    {
      includes: () => true,
      session: await loadBrokerSession(database, parts.brokerClientId),
      inheritance,
      faults: () => [faultsOf(parts)],
    },
    onStop,
  );
  const report = (): Report => reportOf([runtime], parts);
  return {
    overview: runtime.fleet,
    alarms: runtime.alarms,
    broker: runtime.broker,
    report,
    reports: () => [report()],
    at: (_name, task) => async (_machine, args) => task(runtime, args),
    atEach: (_name, task) => async (args) => [await task(runtime, args)],
  };
}
