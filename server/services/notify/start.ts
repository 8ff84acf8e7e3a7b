import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import type { SystemAlarms } from "../../core/alarms/system";
import type { Overview } from "../../core/monitor/overview";
import type { Broker } from "../../inputs/mqtt/brokers/broker";
import { repeat, reportJobFailure } from "../../lib/repeat";
import type { OnStop } from "../../lib/stops";
import { MINUTE, type Clock, type Micros } from "../../lib/time";
import { SYSTEM, SYSTEM_NAME } from "../../shared/alarm-standing";
import type { AlarmRecords } from "../../storage/records/alarm-records";
import type { Database } from "../../storage/records/database";
import { Notifier } from "./notifier";
import { NotificationRecords } from "./records";
import { StackLights } from "./stack-lights";

export interface NotifyOptions {
  overview: Overview;
  system: SystemAlarms;
  alarms: AlarmRecords;
  database: Database;
  broker: Broker;
  simulated?: boolean;
  publicUrl?: string;
  clock: Clock;
  log: Logger;
}

const RECORDS_KEPT: Micros = 30 * 24 * 60 * MINUTE;
/** A broker that hangs must not hold up the stop. */
const LAST_WORD_MS = 1000;

export async function startNotifier(options: NotifyOptions, onStop: OnStop): Promise<Notifier> {
  const { overview, system, alarms, database, broker, simulated = false, publicUrl, clock, log } = options;
  const records = new NotificationRecords(database);
  const lights = new StackLights(broker, clock);
  const nameOf = (id: string): string => (id === SYSTEM ? SYSTEM_NAME : (overview.view(id)?.name ?? id));
  const notifier = new Notifier({
    overview,
    records,
    alarms,
    lights,
    plant: { nameOf, simulated, publicUrl },
    clock,
    log,
  });
  onStop(() => notifier.stop());
  await notifier.load();
  system.watch("notifications", () => notifier.fault());

  onStop(repeat(250, () => void notifier.deliver().catch(reportJobFailure)));
  onStop(repeat(1000, () => records.writes.flush()));
  onStop(repeat(3_600_000, () => records.forgetBefore(clock() - RECORDS_KEPT)));

  const stopShowing = repeat(500, () => notifier.showLights());
  onStop(async () => {
    await Promise.race([stopShowing().then(() => lights.darken()), sleep(LAST_WORD_MS, undefined, { ref: false })]);
    await lights.stop();
  });
  return notifier;
}
