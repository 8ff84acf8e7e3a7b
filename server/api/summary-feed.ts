import type { Overview } from "../core/monitor/overview";
import type { MachineRegistry } from "../runtime/plant/machine-registry";
import { summaryOf, type Summary, type SummaryChanges } from "../shared/summary";

/** Keeps the summary of each machine that the screens hold, and gives what has changed in it. All screens share one. */
export class SummaryFeed {
  private readonly held = new Map<string, Summary>();

  constructor(
    private readonly overview: Pick<Overview, "tile">,
    private readonly machineRegistry: Pick<MachineRegistry, "machine">,
  ) {}

  /** For a screen that joins the others. The changes that follow apply to these. */
  get all(): SummaryChanges {
    return Object.fromEntries(this.held);
  }

  /** Once no screen holds them, they go out of date. */
  forget(): void {
    this.held.clear();
  }

  /** Those of these machines that the screens lack. */
  missing(ids: string[]): string[] {
    return ids.filter((id) => !this.held.has(id));
  }

  /** Undefined if nothing has changed. */
  changesIn(ids: string[]): SummaryChanges | undefined {
    let changes: SummaryChanges | undefined;
    for (const id of ids) {
      const [tile, machine] = [this.overview.tile(id), this.machineRegistry.machine(id)];
      if (!tile || !machine) continue;
      const summary = summaryOf(tile, { kind: machine.kind, checks: Object.values(machine.checks) });
      const changed = changedFields(this.held.get(id), summary);
      if (!changed) continue;
      this.held.set(id, summary);
      (changes ??= {})[id] = changed;
    }
    return changes;
  }
}

function changedFields(before: Summary | undefined, now: Summary): Partial<Summary> | undefined {
  if (!before) return now;
  let changed: Partial<Record<keyof Summary, unknown>> | undefined;
  for (const field of Object.keys(now) as (keyof Summary)[]) {
    if (now[field] !== before[field]) (changed ??= {})[field] = now[field];
  }
  return changed as Partial<Summary> | undefined;
}
