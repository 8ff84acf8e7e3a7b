import { setImmediate, setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import type { Access } from "../../access/access";
import type { Outages } from "../../core/alarms/outages";
import type { Fault } from "../../core/alarms/system";
import { learnedSchema } from "../../core/machines/evidence/learned";
import type { Machine } from "../../core/machines/kinds";
import { Fleet, type FleetOptions } from "../../core/monitor/fleet";
import { heldValuesSchema } from "../../core/monitor/held-values";
import type { Overview } from "../../core/monitor/overview";
import { Dispatcher } from "../../inputs/dispatcher";
import { allOf, startInputs, type Inputs } from "../../inputs/inputs";
import type { Broker } from "../../inputs/mqtt/brokers/broker";
import { startBroker } from "../../inputs/mqtt/brokers/start";
import type { Rejections } from "../../inputs/rejections";
import { repeat } from "../../lib/repeat";
import type { OnStop } from "../../lib/stops";
import type { Clock } from "../../lib/time";
import { startExposure } from "../../services/exposure/start";
import type { Tools } from "../../services/exposure/tools";
import type { Notifier } from "../../services/notify/notifier";
import { startNotifier } from "../../services/notify/start";
import type { VibrationArchive } from "../../services/waveforms/archive";
import { startVibrationArchive } from "../../services/waveforms/start";
import { SYSTEM } from "../../shared/alarm-standing";
import type { History } from "../../storage/history/history";
import type { Inheritance } from "../../storage/history/inheritance";
import { AlarmRecords, type Announce } from "../../storage/records/alarm-records";
import type { Database } from "../../storage/records/database";
import { MachineStates } from "../../storage/records/machine-states";
import type { BrokerSession } from "../../storage/records/session-records";
import { ZoneRecords } from "../../storage/records/zone-records";
import type { Settings } from "../settings";
import { keepAlarmRecords } from "./alarm-keeping";
import type { Failures } from "./failures";
import { HOST_RULES, type HostFaults } from "./host-rules";
import type { MachineRegistry } from "./machine-registry";
import { resumeJudging } from "./resume-judging";

/** What all shard runtimes of a process have in common. */
export interface RuntimeParts extends Omit<Settings, "database"> {
  simulated?: boolean;
  database: Database;
  history: History;
  diskFault: () => Fault | undefined;
  failures: Record<"jobs" | "rules", Failures>;
  /** Of a lone server's hold on PostgreSQL. */
  claimProblems?: () => string[];
  machineRegistry: MachineRegistry;
  access: Access;
  rejections: Rejections;
  threads: Pick<FleetOptions, "surfaces" | "analyser">;
  clock: Clock;
  log: Logger;
}

/** What one shard runtime is in charge of. The one that includes `SYSTEM` has the system's alarms and the notifier. */
export interface Assignment {
  includes: (machine: string) => boolean;
  session: BrokerSession;
  inheritance: Inheritance;
  /** Of each process. */
  faults: () => HostFaults[];
  /** Given if other shard runtimes watch the rest of the plant. */
  peers?: {
    overview: Overview;
    outages: Outages;
    announce: Announce;
    /** Another shard runtime may be taking over, so nothing more may be acknowledged. */
    cutOff: AbortSignal;
  };
}

/** Watches some machines: takes their data, judges it, and keeps their alarms. It resumes from the records. */
export interface ShardRuntime {
  broker: Broker;
  inputs: Inputs;
  dispatcher: Dispatcher;
  fleet: Fleet;
  alarms: AlarmRecords;
  zoneTimes: ZoneRecords;
  tools: Tools;
  vibration: VibrationArchive;
  notifier: Notifier | undefined;
  problems: () => string[];
}

/** All that a crash can lose, of what takes ten minutes to learn. */
const SAVE_LEARNED_MS = 10_000;
const LONGEST_FLUSH_MS = 2000;

export async function startShardRuntime(
  parts: RuntimeParts,
  assignment: Assignment,
  onStop: OnStop,
): Promise<ShardRuntime> {
  const { database, history, machineRegistry, threads, clock, log } = parts;
  const { includes, session, inheritance, peers } = assignment;
  const isOwn = ({ machine }: { machine: string }): boolean => includes(machine);

  const alarms = new AlarmRecords(database, peers?.announce);
  const held = new MachineStates(database, "heldValues", heldValuesSchema);
  const learned = new MachineStates(database, "learned", learnedSchema);
  const restored = (await alarms.list({ open: true })).filter(isOwn);
  const suppressions = (await alarms.suppressions()).filter(isOwn);
  const fleet = new Fleet({
    ...threads,
    clock,
    restored,
    suppressions,
    outages: peers?.outages,
    held: Object.fromEntries(await held.load(includes)),
    learned: await learned.load(includes),
    nextTurn: setImmediate,
    onComputed: (machine, batch) => history.recordComputed(machine, batch),
  });
  // Last of all, so that the journal has been told what is still to be judged.
  onStop(() => fleet.close());
  fleet.events.on("failure", (machine, rules, error) => parts.failures.rules.note(error, { machine, rules }));
  fleet.events.on("notice", (machine, text) => log.warn({ machine }, text));
  for (const rule of includes(SYSTEM) ? HOST_RULES : []) {
    const faults = (): Fault[] => assignment.faults().flatMap((each) => each[rule] ?? []);
    fleet.alarmRegistry.system.watch(rule, () => faults().find(({ priority }) => priority === "high") ?? faults()[0]);
  }

  const zoneTimes = new ZoneRecords(database);
  keepAlarmRecords({ fleet, alarms, zoneTimes, log }, onStop);
  const tools = await startExposure({ fleet, database, includes, clock }, onStop);
  const vibration = startVibrationArchive({ fleet, database }, onStop);

  function watchOrRetire(ids: string[]): void {
    for (const id of ids.filter((each) => each !== SYSTEM && includes(each))) {
      const machine = machineRegistry.machine(id);
      if (machine) fleet.watch(machine);
      else fleet.retire(id);
    }
  }
  const known = new Set([...machineRegistry.ids(), ...[...restored, ...suppressions].map(({ machine }) => machine)]);
  // What is left of a machine that was retired while no shard runtime ran is ended too.
  watchOrRetire([...known]);
  onStop(machineRegistry.onChange(watchOrRetire));
  await resumeJudging({ fleet, alarms, history, includes, clock }, inheritance.unjudged, onStop);
  inheritance.unjudged.clear();

  const saveHeld = (): Promise<void> =>
    held.save(Object.entries(fleet.held())).catch((error: unknown) => log.error(error, "cannot save the held values"));
  const saveLearned = (): Promise<void> =>
    learned.save(fleet.learned()).catch((error: unknown) => log.error(error, "cannot save the usual vibration"));
  onStop(() => flushBriefly(fleet).then(saveHeld).then(saveLearned));

  const dispatcher = new Dispatcher({ destination: (machine) => fleet.monitor(machine), history, log });
  onStop(() => dispatcher.flush());
  const keyStore = {
    earlierKeys: inheritance.earlierKeys,
    keepDeduplicationKey: (key: number) => history.keepDeduplicationKey(key),
    synced: () => history.synced(),
  };
  const broker = await startBroker({ ...parts, session, keyStore, cutOff: peers?.cutOff }, onStop);
  const others = peers && ((): Machine[] => machineRegistry.machines().filter(({ id }) => !includes(id)));
  const inputs = startInputs({ ...parts, machines: () => fleet.machines(), dispatcher, broker, others }, onStop);
  onStop(
    machineRegistry.onChange(() => {
      dispatcher.forgetRetired();
      allOf(inputs).reconfigure();
    }),
  );

  const overview = peers?.overview ?? fleet;
  const notifier = includes(SYSTEM)
    ? await startNotifier({ ...parts, overview, alarms, system: fleet.alarmRegistry.system, broker }, onStop)
    : undefined;
  await broker.open();

  onStop(repeat(250, () => fleet.tick()));
  onStop(repeat(1000, saveHeld));
  onStop(repeat(SAVE_LEARNED_MS, saveLearned));
  await flushBriefly(fleet);

  const problems = (): string[] => [
    ...allOf(inputs).warnings,
    ...alarms.problems(),
    ...tools.problems,
    ...vibration.problems(),
  ];
  return { broker, inputs, dispatcher, fleet, alarms, zoneTimes, tools, vibration, notifier, problems };
}

/** One machine's slow surfaces hold up neither the start nor the stop. */
async function flushBriefly(fleet: Fleet): Promise<void> {
  const done = new AbortController();
  await Promise.race([fleet.flush(), sleep(LONGEST_FLUSH_MS, undefined, { signal: done.signal })]);
  done.abort();
}
