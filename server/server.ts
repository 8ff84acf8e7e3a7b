import type { Logger } from "pino";
import { startAccess } from "./access/access";
import { keepAlarmRecords } from "./alarm-keeping";
import { createApi } from "./api/api";
import { storageFault } from "./history/faults";
import { startExposure } from "./exposure/start";
import { startHistory } from "./history/start";
import { startImports } from "./imports/start";
import { startBroker } from "./ingest/brokers/start";
import { startIngest } from "./ingest/start";
import { MachineFolder } from "./machines/folder";
import { startSurfaceThread } from "./machines/surface-thread";
import { Fleet } from "./monitor/fleet";
import { startNotifier } from "./notify/start";
import { AlarmRecords } from "./records/alarm-records";
import { openDatabase, recordsPath } from "./records/database";
import { HeldRecords } from "./records/held-records";
import { MachineRecords } from "./records/machine-records";
import { ZoneRecords } from "./records/zone-records";
import { loadBrokerSession } from "./records/session-records";
import { repeat } from "./repeat";
import { startReplays } from "./replays/start";
import { Roster } from "./roster";
import type { Settings } from "./settings";
import type { OnStop, Stop } from "./stops";
import type { Clock } from "./time";
import { startAnalysisThread } from "./waveforms/analysis-thread";
import { startVibrationArchive } from "./waveforms/start";

export interface ServerOptions extends Settings {
  /** Labels every screen. */
  simulated?: boolean;
  clock: Clock;
  log: Logger;
}

export interface Server {
  url: string;
  brokerUrl: string;
  stop: () => Promise<void>;
}

/** Starts every part. They stop in the reverse order, also when one of them fails to start. */
export async function startServer(options: ServerOptions): Promise<Server> {
  const stops: Stop[] = [];
  const stop = async (): Promise<void> => {
    for (const part of stops.splice(0).reverse()) await part();
  };
  try {
    return { ...(await wire(options, (part) => stops.push(part))), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

async function wire(options: ServerOptions, onStop: OnStop): Promise<Omit<Server, "stop">> {
  const { data, clock, log } = options;
  const history = await startHistory(options, onStop);
  await startImports({ data, history, log }, onStop);

  const database = await openDatabase(recordsPath(data));
  onStop(() => database.$disconnect());
  const access = await startAccess(database, options, onStop);
  const alarms = new AlarmRecords(database);
  const held = new HeldRecords(database);

  const thread = startSurfaceThread();
  onStop(thread.stop);
  const threads = { surfaces: thread.surfaces, analyser: startAnalysisThread(onStop) };
  const fleet = new Fleet({
    ...threads,
    clock,
    restored: await alarms.list({ open: true }),
    suppressions: await alarms.suppressions(),
    held: await held.load(),
    onComputed: (sample) => void history.record([sample]),
  });
  const zoneTimes = new ZoneRecords(database);
  keepAlarmRecords({ fleet, alarms, zoneTimes, log }, onStop);
  const tools = await startExposure({ fleet, database, clock }, onStop);
  const vibration = startVibrationArchive({ fleet, database, clock }, onStop);
  fleet.desk.system.watch("storage", () => storageFault(history.state));
  fleet.events.on("notice", (machine, text) => log.warn({ machine }, text));

  const folder = options.machines === undefined ? undefined : new MachineFolder(options.machines);
  const roster = new Roster({ records: new MachineRecords(database), fleet, folder, clock, log });
  await roster.load();
  const saveHeld = (): Promise<void> =>
    held.save(fleet.held()).catch((error: unknown) => log.error(error, "cannot save the held values"));
  onStop(() => fleet.settled().then(saveHeld));

  const session = await loadBrokerSession(database);
  const broker = await startBroker({ ...options, access, session, receiptKeeper: history }, onStop);
  const notifier = await startNotifier({ ...options, fleet, database, broker }, onStop);
  const ingest = startIngest({ broker, fleet, record: (samples) => history.record(samples), clock, log }, onStop);
  await broker.open();

  onStop(repeat(250, () => fleet.tick()));
  onStop(repeat(1000, () => Promise.all([roster.follow(), saveHeld()])));
  await fleet.settled();

  const api = await createApi({
    access,
    fleet,
    roster,
    alarms,
    zoneTimes,
    notifier,
    tools,
    vibration,
    replays: await startReplays({ data, log, threads }, onStop),
    history,
    ...ingest,
    broker,
    clock,
    log,
    brokerUrl: broker.url,
    simulated: options.simulated ?? false,
    brokerProblem: () => ingest.connection.state.problem,
    otherProblems: () => [
      ...ingest.connection.state.warnings,
      ...history.problems(),
      ...alarms.problems(),
      ...roster.problems,
      ...tools.problems,
      ...vibration.problems(),
    ],
  });
  onStop(api.stop);
  return { url: await api.listen(options.host, options.port), brokerUrl: broker.url };
}
