import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import type { Logger } from "pino";
import { createApi } from "./api/api";
import { causeOf, InputError } from "./errors";
import { openDuckDb } from "./history/duckdb";
import { History } from "./history/history";
import { openInflux } from "./history/influx";
import { Journal } from "./history/journal";
import { EmbeddedBroker } from "./ingest/embedded-broker";
import { Intake } from "./ingest/intake";
import { Rejections } from "./ingest/rejections";
import { Subscriber } from "./ingest/subscriber";
import { MachineFolder } from "./machines/folder";
import { startSurfaceThread } from "./machines/surface-thread";
import { Fleet } from "./monitor/fleet";
import { withoutCredentials } from "./network";
import { AlarmRecords } from "./records/alarm-records";
import { openDatabase, remembered } from "./records/database";
import { HeldRecords } from "./records/held-records";
import { MachineRecords } from "./records/machine-records";
import { repeat } from "./repeat";
import { Roster } from "./roster";
import type { Settings } from "./settings";
import type { Clock } from "./time";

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

type Stop = () => unknown;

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

async function wire(options: ServerOptions, onStop: (stop: Stop) => void): Promise<Omit<Server, "stop">> {
  const { data, clock, log } = options;
  const history = await startHistory(options, onStop);

  const database = await openDatabase(join(data, "records.sqlite"));
  onStop(() => database.$disconnect());
  const alarms = new AlarmRecords(database);
  onStop(() => alarms.flush());
  const held = new HeldRecords(database);

  const thread = startSurfaceThread();
  onStop(thread.stop);
  const fleet = new Fleet({
    surfaces: thread.surfaces,
    clock,
    restored: await alarms.list({ open: true }),
    held: await held.load(),
    onComputed: (sample) => void history.record([sample]),
  });
  fleet.events.on("alarm", (alarm) => {
    alarms.save(alarm);
    log.info({ alarm: alarm.id, priority: alarm.priority, state: alarm.state }, alarm.message);
  });

  fleet.events.on("notice", (machine, text) => log.warn({ machine }, text));

  const folder = options.machines === undefined ? undefined : new MachineFolder(options.machines);
  const roster = new Roster({ records: new MachineRecords(database), fleet, folder, clock, log });
  await roster.load();
  const saveHeld = (): Promise<void> =>
    held.save(fleet.held()).catch((error: unknown) => log.error(error, "cannot save the held values"));
  onStop(() => fleet.settled().then(saveHeld));

  const rejections = new Rejections(({ topic, reason, detail }) => log.warn({ topic, reason }, detail));
  const intake = new Intake({
    clock,
    rejections,
    destination: (machine) => fleet.monitor(machine),
    record: (samples) => history.record(samples),
  });
  // Some brokers take no id longer than 23 characters.
  const sessionId = await remembered(database, "mqttClientId", `whirlwatch-${crypto.randomUUID().slice(-12)}`);
  const { subscriber, brokerUrl } = await startIngest(options, intake, sessionId, onStop);

  onStop(repeat(250, () => fleet.tick()));
  onStop(repeat(1000, () => Promise.all([roster.follow(), alarms.flush(), saveHeld()])));
  await fleet.settled();

  const api = await createApi({
    fleet,
    roster,
    alarms,
    history,
    intake,
    rejections,
    clock,
    log,
    brokerUrl,
    simulated: options.simulated ?? false,
    brokerProblem: () => subscriber.problem,
    otherProblems: () => [...history.problems(), ...alarms.problems(), ...roster.problems],
  });
  onStop(api.stop);
  return { url: await api.listen(options.host, options.port), brokerUrl };
}

async function startHistory(options: ServerOptions, onStop: (stop: Stop) => void): Promise<History> {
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

async function startIngest(
  { broker, host, mqttPort, log }: ServerOptions,
  intake: Intake,
  sessionId: string,
  onStop: (stop: Stop) => void,
): Promise<{ subscriber: Subscriber; brokerUrl: string }> {
  const embedded = broker === undefined ? new EmbeddedBroker() : undefined;
  onStop(() => embedded?.stop());
  await embedded?.listen(host, mqttPort);
  const url = embedded?.url ?? broker ?? "";

  const subscriber = new Subscriber({
    url,
    clientId: embedded?.ownClientId ?? sessionId,
    keepsSession: !embedded,
    receive: (message) => intake.receive(message),
    log,
  });
  onStop(() => subscriber.stop());
  await subscriber.firstTry;
  embedded?.open();
  onStop(() => embedded?.drain());
  return { subscriber, brokerUrl: withoutCredentials(url) };
}
