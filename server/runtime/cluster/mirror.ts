import { EventEmitter } from "node:events";
import type { Alarm } from "../../core/alarms/alarm";
import { endsSuppression } from "../../core/alarms/change";
import { Outages } from "../../core/alarms/outages";
import { Suppressions, type Suppression } from "../../core/alarms/suppressions";
import type { Machine } from "../../core/machines/kinds";
import type { Fleet } from "../../core/monitor/fleet";
import type { Overview, OverviewEvents } from "../../core/monitor/overview";
import { blankViewOf, type MachineView, type Tile } from "../../core/monitor/view";
import { SECOND, type Clock, type Micros } from "../../lib/time";
import { incidentOf, NO_DATA } from "../../shared/alarm-standing";
import { messageOf } from "../../shared/messages/catalogue";
import { unknownNow } from "../../shared/unknown-view";
import type { AlarmRecords } from "../../storage/records/alarm-records";
import type { MachineRegistry } from "../plant/machine-registry";
import type { Bus } from "./bus";

/** Six reports in a row would have to be missed. */
const VIEW_HOLDS_FOR: Micros = 3 * SECOND;
const UNWATCHED = messageOf("no-data.no-worker");

/**
 * The whole plant, as the bus tells it. A worker's own shard runtimes are seen this way too, so that every worker shows the
 * same, and no alarm is shown or sent that a take-over could forget.
 */
export class Mirror implements Overview {
  readonly events = new EventEmitter<OverviewEvents>();
  /** Knows of the silences on other workers, so that this one's can join them. */
  readonly outages = new Outages();
  private alarms = new Map<string, Alarm>();
  private suppressed = new Suppressions();
  private readonly seen = new Map<string, { view: MachineView; at: Micros }>();
  /** While the bus is down, it speaks for the machines that it watches. */
  private standby: Fleet | undefined;

  constructor(
    bus: Bus,
    private readonly machineRegistry: MachineRegistry,
    private readonly clock: Clock,
  ) {
    bus.events.on("alarm", (alarm, change) => {
      if (alarm.state === "cleared") this.alarms.delete(alarm.id);
      else this.alarms.set(alarm.id, alarm);
      if (alarm.rule === NO_DATA && change.kind === "raised")
        this.outages.join(incidentOf(alarm), alarm.machine, clock());
      this.events.emit("alarm", alarm, change);
    });
    bus.events.on("suppression", (suppression, change) => {
      if (endsSuppression(change)) this.suppressed.remove(suppression);
      else this.suppressed.add(suppression);
      this.events.emit("suppression", suppression, change);
    });
    bus.events.on("report", (_worker, _report, views) => {
      for (const view of views) this.seen.set(view.id, { view, at: clock() });
    });
    machineRegistry.onChange((ids) => {
      const retired = ids.filter((id) => !machineRegistry.machine(id));
      for (const id of retired) this.seen.delete(id);
      if (retired.length > 0) this.events.emit("reset");
    });
  }

  async load(records: AlarmRecords): Promise<void> {
    const [open, suppressions] = await Promise.all([records.list({ open: true }), records.suppressions()]);
    this.alarms = new Map(open.map((alarm) => [alarm.id, alarm]));
    this.suppressed = new Suppressions(suppressions);
    this.events.emit("reset");
  }

  showStandby(fleet: Fleet | undefined): void {
    this.standby = fleet;
    fleet?.events.on("alarm", (alarm, change) => this.standby === fleet && this.events.emit("alarm", alarm, change));
    this.events.emit("reset");
  }

  view(id: string): MachineView | undefined {
    const machine = this.machineRegistry.machine(id);
    return machine && this.viewOf(machine);
  }

  tile(id: string): Tile | undefined {
    const view = this.view(id);
    if (!view) return undefined;
    const { state, activity, time, behindSeconds, channels } = view;
    return { id, state, activity, time, behindSeconds, channels };
  }

  tiles(): Tile[] {
    return this.machineRegistry.ids().flatMap((id) => this.tile(id) ?? []);
  }

  openAlarms(): Alarm[] {
    const { standby } = this;
    const heard = [...this.alarms.values()];
    return standby ? [...heard.filter(({ machine }) => !standby.monitor(machine)), ...standby.openAlarms()] : heard;
  }

  suppressions(): Suppression[] {
    return this.suppressed.all;
  }

  private viewOf(machine: Machine): MachineView {
    const own = this.standby?.view(machine.id);
    if (own) return own;
    const seen = this.seen.get(machine.id);
    if (seen && Math.abs(this.clock() - seen.at) < VIEW_HOLDS_FOR) return seen.view;
    return unknownNow(seen?.view ?? blankViewOf(machine), UNWATCHED);
  }
}
