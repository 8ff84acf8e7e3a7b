import { setMaxListeners } from "node:events";
import { allOf } from "../../inputs/inputs";
import { causeOf } from "../../lib/errors";
import { mapInTurns } from "../../lib/map-in-turns";
import { withoutCredentials } from "../../lib/network";
import { repeat } from "../../lib/repeat";
import { startTogether, type OnStop } from "../../lib/stops";
import { counted } from "../../shared/display";
import { AlarmRecords } from "../../storage/records/alarm-records";
import type { Database } from "../../storage/records/database";
import { loadBrokerSession } from "../../storage/records/session-records";
import type { Plant } from "../plant/plant";
import { reportOf, type Report } from "../plant/report";
import { startShardRuntime, type Assignment, type RuntimeParts } from "../plant/shard-runtime";
import type { Settings } from "../settings";
import { BrokerReach } from "./broker-reach";
import { Bus } from "./bus";
import { Calls } from "./calls";
import type { Lease } from "./lease";
import { Mirror } from "./mirror";
import { shardOf } from "./shards";
import { SharedJournal } from "./shared-journal";
import { lastKnownTo, startStandby, type Standby } from "./standby";
import { Worker, type RunningShard } from "./worker";

const REPORT_EVERY_MS = 500;
const STOOD_DOWN = "A worker has lost the broker, and has handed its machines to the others.";

export interface Sharing {
  databaseUrl: string;
  brokerUrl: string;
  journal: SharedJournal;
}

/** Undefined unless the records, the broker and the history are all where other workers can reach them. */
export function sharingOf({ database, broker, influx, journalLimit }: Settings): Sharing | undefined {
  if (database === undefined || broker === undefined || influx === undefined) return undefined;
  return { databaseUrl: database, brokerUrl: broker, journal: new SharedJournal(journalLimit) };
}

/** A plant whose machines are divided among all workers on one database. */
export async function watchTogether(parts: RuntimeParts, sharing: Sharing, onStop: OnStop): Promise<Plant> {
  const { machineRegistry, clock, log } = parts;
  const { journal } = sharing;
  const bus = new Bus(log);
  const mirror = new Mirror(bus, machineRegistry, clock);
  const alarms = new AlarmRecords(parts.database);
  const reach = await BrokerReach.start(parts, onStop);
  let standby: Standby | undefined;
  const worker = new Worker({
    url: sharing.databaseUrl,
    log,
    startShardRuntime: startShard,
    shouldStandDown: () => reach.shouldStandDown(reports()),
    async onLost(runtimes) {
      if (runtimes.length === 0) return;
      standby = await startStandby(parts, lastKnownTo(runtimes)).catch((error: unknown) => {
        log.error(error, "cannot go on watching without PostgreSQL");
        return undefined;
      });
      mirror.showStandby(standby?.fleet);
    },
    onJoined: stopStandby,
    async prepare(lease, line) {
      setMaxListeners(0, lease.ended);
      journal.use(lease, line);
      await bus.listen(lease, () => Promise.all([mirror.load(alarms), machineRegistry.reload()]));
      // This worker may have saved or retired some while the others could not hear of it.
      await bus.send("machines", undefined);
    },
  });
  const calls = new Calls(bus, worker, log);

  const complain = (error: unknown): void => log.error(`cannot share a change of machines: ${causeOf(error)}`);
  machineRegistry.events.on("saved", (ids) => void bus.send("machines", ids).catch(complain));
  bus.events.on("machines", (ids) => void machineRegistry.reload(ids).catch(complain));

  const others = new Map<number, Report>();
  bus.events.on("report", (sender, heard) => others.set(sender, heard));
  const past = { messages: 0, samples: 0 };

  function report(): Report {
    const own = reportOf([...worker.runtimes.values()], parts);
    const unheld = worker.problem
      ? []
      : machineRegistry.ids().filter((id) => !worker.membership.holders.has(shardOf(id)));
    const moving = `No worker is watching ${counted(unheld.length, "machine")}. The broker keeps the data for the next.`;
    const brokerProblem = worker.runtimes.size > 0 ? own.intakeProblem : reach.problem;
    return {
      ...own,
      intakeProblem: worker.problem ?? (worker.isStoodDown ? STOOD_DOWN : brokerProblem),
      otherProblems: [
        unheld.length > 0 ? moving : [],
        worker.refusal ?? [],
        standby?.problems() ?? [],
        own.otherProblems,
      ].flat(),
      messages: past.messages + own.messages,
      samples: past.samples + own.samples,
    };
  }

  const reports = (): Report[] => [report(), ...otherReports()];

  function otherReports(): Report[] {
    for (const sender of others.keys()) {
      if (sender === worker.worker || !worker.membership.workers.includes(sender)) others.delete(sender);
    }
    return [...others.values()];
  }

  async function stopStandby(): Promise<void> {
    if (!standby) return;
    const { stop } = standby;
    standby = undefined;
    mirror.showStandby(undefined);
    await stop();
  }

  async function sendReport(): Promise<void> {
    const sender = worker.worker;
    if (sender === undefined) return;
    const watched = [...worker.runtimes.values()].flatMap(({ fleet }) =>
      fleet.machines().map(({ id }) => ({ fleet, id })),
    );
    const views = await mapInTurns(watched, ({ fleet, id }) => fleet.view(id));
    // A line that fails ends the lease, and the worker reports that.
    await bus.send("report", sender, report(), views).catch(() => undefined);
  }

  function startShard(shard: number, lease: Lease): Promise<RunningShard> {
    return startTogether(async (onRuntimeStop) => {
      const records = fenced(parts.database, lease);
      const inheritance = await parts.history.inherit(shard);
      onRuntimeStop(() => parts.history.synced().then(() => journal.leave(shard)));
      const assignment: Assignment = {
        includes: (machine) => shardOf(machine) === shard,
        session: await loadBrokerSession(records, parts.brokerClientId, shard),
        inheritance,
        faults: () => reports().map(({ faults }) => faults),
        peers: {
          overview: mirror,
          outages: mirror.outages,
          announce: (...news) => bus.sendWith(records, news),
          cutOff: lease.ended,
        },
      };
      const runtime = await startShardRuntime({ ...parts, database: records }, assignment, onRuntimeStop);
      onRuntimeStop(() => {
        past.messages += allOf(runtime.inputs).messages;
        past.samples += runtime.dispatcher.samples;
      });
      return runtime;
    });
  }

  onStop(stopStandby);
  await worker.start();
  onStop(() => worker.stop());
  await sendReport();
  onStop(repeat(REPORT_EVERY_MS, sendReport));

  const broker = { url: withoutCredentials(sharing.brokerUrl), isEmbedded: false };
  return { overview: mirror, alarms, broker, report, reports, at: calls.at, atEach: calls.atEach };
}

/** A shard runtime that has lost its shard must not write over what the next holder has saved. */
function fenced(database: Database, lease: Lease): Database {
  return database.$extends({
    query: { $allOperations: ({ args, query }) => lease.within(() => query(args)) },
  }) as Database;
}
