import type { Logger } from "pino";
import { startAccess } from "./access/access";
import { createApi } from "./api/api";
import { claimDatabase } from "./cluster/claim";
import { sharingOf, watchTogether } from "./cluster/start";
import { watchDisk } from "./history/disk";
import { diskFaults } from "./history/faults";
import { startHistory } from "./history/start";
import { startImports } from "./imports/start";
import { Rejections } from "./ingest/rejections";
import { MachineFolder } from "./machines/folder";
import { startSurfaceThread } from "./machines/surface-thread";
import type { Surfaces } from "./machines/surfaces";
import { watchAlone } from "./plant/alone";
import { Roster } from "./plant/roster";
import { openRecords } from "./records/database";
import { MachineRecords } from "./records/machine-records";
import { repeat } from "./repeat";
import { startReplays } from "./replays/start";
import type { Settings } from "./settings";
import { startTogether, type OnStop } from "./stops";
import type { Clock } from "./time";
import { startAnalysisThread } from "./waveforms/analysis-thread";

export interface ServerOptions extends Settings {
  /** Labels every screen. */
  simulated?: boolean;
  /** In place of a thread of its own, where the caller has built the machines' surfaces already. */
  surfaces?: Surfaces;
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
  const sharing = sharingOf(options);
  const history = await startHistory({ ...options, sharedJournal: sharing?.journal }, onStop);
  const diskFault = diskFaults(watchDisk(data, clock, onStop));
  // With InfluxDB, `import` writes there itself.
  if (!sharing) await startImports({ data, history, log }, onStop);

  const database = await openRecords(options);
  onStop(() => database.$disconnect());
  const claimProblems =
    options.database === undefined || sharing ? undefined : await claimDatabase(options.database, log, onStop);
  const access = await startAccess(database, options, onStop);

  const folder = options.machines === undefined ? undefined : new MachineFolder(options.machines);
  const roster = new Roster({ records: new MachineRecords(database), folder, clock, log });
  await roster.load();

  const threads = { surfaces: options.surfaces ?? ownSurfaces(onStop), analyser: startAnalysisThread(onStop) };
  const rejections = new Rejections(({ topic, reason, detail }) => log.warn({ topic, reason }, detail));
  const parts = { ...options, database, history, diskFault, claimProblems, roster, access, rejections, threads };
  const plant = await (sharing ? watchTogether(parts, sharing, onStop) : watchAlone(parts, onStop));
  onStop(repeat(1000, () => roster.follow()));

  const replays = await startReplays({ data, log, threads }, onStop);
  const api = await createApi({ ...plant, database, history, roster, access, replays, simulated, clock, log });
  onStop(api.stop);
  return { url: await api.listen(options.host, options.port), brokerUrl: plant.broker.url };
}

function ownSurfaces(onStop: OnStop): Surfaces {
  const { surfaces, stop } = startSurfaceThread();
  onStop(stop);
  return surfaces;
}
