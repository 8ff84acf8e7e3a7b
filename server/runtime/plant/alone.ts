import { loadBrokerSession } from "../../storage/records/session-records";
import type { OnStop } from "../../lib/stops";
import type { Plant } from "./plant";
import { faultsOf, reportOf, type Report } from "./report";
import { startStation, type StationParts } from "./station";

/** A plant that one process watches, from one station. */
export async function watchAlone(parts: StationParts, onStop: OnStop): Promise<Plant> {
  const { database, history } = parts;
  const station = await startStation(
    parts,
    {
      includes: () => true,
      session: await loadBrokerSession(database, parts.brokerClientId),
      earlierReceipts: history.earlierReceipts,
      faults: () => [faultsOf(parts)],
    },
    onStop,
  );
  const report = (): Report => reportOf([station], parts);
  return {
    overview: station.fleet,
    alarms: station.alarms,
    broker: station.broker,
    report,
    reports: () => [report()],
    at: (_name, task) => async (_machine, args) => task(station, args),
    atEach: (_name, task) => async (args) => [await task(station, args)],
  };
}
