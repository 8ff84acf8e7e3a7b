import type { Logger } from "pino";
import { startAccess } from "../access/access";
import { createApi } from "../api/api";
import { MachineFolder } from "../inputs/machine-files/folder";
import { Rejections } from "../inputs/rejections";
import { repeat, repeatedJobs } from "../lib/repeat";
import { startTogether, type OnStop } from "../lib/stops";
import type { Clock } from "../lib/time";
import { claimDatabase } from "../runtime/cluster/claim";
import { sharingOf, watchTogether } from "../runtime/cluster/start";
import { watchAlone } from "../runtime/plant/alone";
import { Failures } from "../runtime/plant/failures";
import { MachineRegistry } from "../runtime/plant/machine-registry";
import type { Settings } from "../runtime/settings";
import { startAnalysisThread } from "../runtime/threads/analysis-thread";
import { startSurfacePool, type SurfacePool } from "../runtime/threads/surface-pool";
import { startImports } from "../services/imports/start";
import { startReplays } from "../services/replays/start";
import { watchDisk } from "../storage/history/disk";
import { diskFaults } from "../storage/history/faults";
import { startHistory } from "../storage/history/start";
import { openRecords } from "../storage/records/database";
import { MachineRecords } from "../storage/records/machine-records";

export interface ServerOptions extends Settings {
  /** Labels every screen. */
  simulated?: boolean;
  /** In place of a pool of its own, where the caller has built the machines' surfaces already. */
  surfacePool?: SurfacePool;
  clock: Clock;
  log: Logger;
}

export interface Server {
  url: string;
  brokerUrl: string;
  stop: () => Promise<void>;
}

export function startServer(options: ServerOptions): Promise<Server> {
  return startTogether((onStop) => wire(options, onStop));
}

async function wire(options: ServerOptions, onStop: OnStop): Promise<Omit<Server, "stop">> {
  const { data, simulated = false, clock, log } = options;
  const failures = { jobs: new Failures("jobs", options), rules: new Failures("rules", options) };
  const noteFailedJob = (error: unknown): void => failures.jobs.note(error);
  repeatedJobs.on("failure", noteFailedJob);
  onStop(() => repeatedJobs.off("failure", noteFailedJob));
  const sharing = sharingOf(options);
  const { history, inheritance } = await startHistory({ ...options, sharedJournal: sharing?.journal }, onStop);
  const diskFault = diskFaults(watchDisk(data, clock, onStop));
  // With InfluxDB, `import` writes there itself.
  if (!sharing) await startImports({ data, history, log }, onStop);

  const database = await openRecords({ ...options, evenOnFullDisk: true, onWarning: (warning) => log.warn(warning) });
  onStop(() => database.$disconnect());
  const claimProblems =
    options.database === undefined || sharing ? undefined : await claimDatabase(options.database, log, onStop);
  const access = await startAccess(database, options, onStop);

  const folder = options.machines === undefined ? undefined : new MachineFolder(options.machines);
  const machineRegistry = new MachineRegistry({ records: new MachineRecords(database), folder, clock, log });
  await machineRegistry.load();

  const { surfaces, background } = options.surfacePool ?? ownSurfacePool(onStop);
  const threads = { surfaces, analyser: startAnalysisThread(onStop) };
  const rejections = new Rejections(({ topic, reason, detail }) => log.warn({ topic, reason }, detail));
  const parts = {
    ...options,
    database,
    history,
    diskFault,
    failures,
    claimProblems,
    machineRegistry,
    access,
    rejections,
    threads,
  };
  const plant = await (sharing ? watchTogether(parts, sharing, onStop) : watchAlone(parts, inheritance, onStop));
  onStop(repeat(1000, () => machineRegistry.scanFolder()));

  const replays = await startReplays({ data, log, threads: { ...threads, surfaces: background } }, onStop);
  const api = await createApi({
    ...plant,
    database,
    history,
    machineRegistry,
    access,
    replays,
    surfaces: background,
    simulated,
    clock,
    log,
  });
  onStop(api.stop);
  return { url: await api.listen(options.host, options.port), brokerUrl: plant.broker.url };
}

function ownSurfacePool(onStop: OnStop): SurfacePool {
  const pool = startSurfacePool();
  onStop(pool.stop);
  return pool;
}
