import type { ZoneSpan } from "../../core/alarms/zone-clock";
import type { Machine } from "../../core/machines/kinds";
import { causeOf, Conflict } from "../../lib/errors";
import { SECOND, type Clock } from "../../lib/time";
import { newTool, type FittedTool, type RemovedTool, type ToolRecords } from "../../storage/records/tool-records";
import { countedRules, exposureIn, type ZoneExposure } from "./damage";

export interface Tool extends Omit<FittedTool, "times"> {
  machine: string;
  zones: ZoneExposure[];
}

export interface ToolChange {
  /** The `number` of the tool that comes off, so that one change cannot be recorded twice. */
  replaces?: number;
  name: string | null;
  note: string | null;
  by: string;
}

/** The string or blade on each machine, and the time that it has spent in each zone. */
export class Tools {
  problems: string[] = [];
  private isSaved = true;
  private readonly changing = new Set<string>();

  constructor(
    private readonly records: ToolRecords,
    private readonly fitted: Map<string, FittedTool>,
    private readonly clock: Clock,
    private readonly onChange?: (machine: string) => void,
  ) {}

  count(machine: Machine, { zone, conditions, from, to }: ZoneSpan): void {
    const rules = countedRules(machine);
    if (rules.length === 0 || zone === "stopped") return;
    const tool = this.fittedTo(machine.id);
    const seconds = (to - from) / SECOND;
    tool.runningSeconds += seconds;
    for (const { rule, priority } of conditions) {
      if (!rules.includes(rule)) continue;
      const before = Object.hasOwn(tool.times, rule) ? tool.times[rule] : undefined;
      tool.times[rule] = { ...before, [priority]: (before?.[priority] ?? 0) + seconds };
    }
    this.isSaved = false;
  }

  on(machine: Machine): Tool {
    const { times, ...tool } = this.fittedTo(machine.id);
    return { ...tool, machine: machine.id, zones: exposureIn(machine, times) };
  }

  removedFrom(machine: string, limit: number): Promise<RemovedTool[]> {
    return this.records.removed(machine, limit);
  }

  /** The count starts afresh only once the old one is on record. */
  async change(machine: Machine, { replaces, name, note, by }: ToolChange): Promise<void> {
    const old = this.on(machine);
    if (this.changing.has(machine.id) || (replaces ?? old.number) !== old.number) {
      throw new Conflict(`a change of tool on ${machine.id} has just been recorded`);
    }
    const now = this.clock();
    this.changing.add(machine.id);
    await this.records
      .saveRemoved({ ...old, removedAt: now, removedBy: by, note, successor: name })
      .finally(() => this.changing.delete(machine.id));
    this.fit(machine.id, newTool(old.number + 1, name, now));
    this.onChange?.(machine.id);
  }

  /** Never rejects. What could not be saved is tried again by the next call. */
  async save(): Promise<void> {
    if (this.isSaved) return;
    this.isSaved = true;
    try {
      await this.records.saveFitted(this.fitted);
      this.problems = [];
    } catch (error) {
      this.isSaved = false;
      this.problems = [`Exposure is being counted but not saved: ${causeOf(error)}`];
    }
  }

  private fittedTo(machine: string): FittedTool {
    return this.fitted.get(machine) ?? this.fit(machine, newTool(0, null, this.clock()));
  }

  private fit(machine: string, tool: FittedTool): FittedTool {
    this.fitted.set(machine, tool);
    this.isSaved = false;
    return tool;
  }
}
