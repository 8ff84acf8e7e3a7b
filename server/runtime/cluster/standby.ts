import { setImmediate } from "node:timers/promises";
import type { Machine } from "../../core/machines/kinds";
import { Fleet, type FleetOptions } from "../../core/monitor/fleet";
import { Dispatcher } from "../../inputs/dispatcher";
import { allOf, startInputs } from "../../inputs/inputs";
import { repeat } from "../../lib/repeat";
import { startTogether } from "../../lib/stops";
import { SYSTEM } from "../../shared/alarm-standing";
import type { RuntimeParts, ShardRuntime } from "../plant/shard-runtime";
import { startSessionlessBroker } from "./sessionless-broker";

/** What a worker knew of its machines when it lost PostgreSQL. */
export type LastKnown = Required<Pick<FleetOptions, "restored" | "suppressions" | "held" | "learned">> & {
  machines: string[];
};

export interface Standby {
  fleet: Fleet;
  problems: () => string[];
  stop: () => Promise<void>;
}

export function lastKnownTo(runtimes: ShardRuntime[]): LastKnown {
  const fleets = runtimes.map(({ fleet }) => fleet);
  return {
    machines: fleets.flatMap((fleet) => fleet.machines().map(({ id }) => id)),
    restored: fleets.flatMap((fleet) => fleet.openAlarms()).filter(({ machine }) => machine !== SYSTEM),
    suppressions: fleets.flatMap((fleet) => fleet.suppressions()),
    held: Object.fromEntries(fleets.flatMap((fleet) => Object.entries(fleet.held()))),
    learned: new Map(fleets.flatMap((fleet) => fleet.learned())),
  };
}

/**
 * Goes on judging a worker's machines while it has lost PostgreSQL. Another worker may hold them by now, so this changes
 * nothing that they share: it hears a copy of the messages, outside the shards' sessions, and it stores and sends nothing.
 */
export function startStandby(parts: RuntimeParts, { machines, ...known }: LastKnown): Promise<Standby> {
  const { machineRegistry, threads, clock, log } = parts;
  return startTogether(async (onStop) => {
    const fleet = new Fleet({ ...threads, ...known, clock, nextTurn: setImmediate, onComputed: () => undefined });
    onStop(() => fleet.close());
    for (const machine of machines.flatMap((id) => machineRegistry.machine(id) ?? [])) fleet.watch(machine);
    fleet.events.on("alarm", ({ id, priority, state, message }) =>
      log.info({ alarm: id, priority, state, isSaved: false }, message),
    );

    const nothingToSync = Promise.resolve();
    const history = { record: () => undefined, synced: () => nothingToSync };
    const dispatcher = new Dispatcher({ destination: (machine) => fleet.monitor(machine), history, log });
    onStop(() => dispatcher.flush());
    const broker = await startSessionlessBroker(parts, onStop);
    const others = (): Machine[] => machineRegistry.machines().filter(({ id }) => !fleet.monitor(id));
    const inputs = startInputs({ ...parts, machines: () => fleet.machines(), dispatcher, broker, others }, onStop);
    onStop(repeat(250, () => fleet.tick()));
    return { fleet, problems: () => [allOf(inputs).problem ?? []].flat() };
  });
}
