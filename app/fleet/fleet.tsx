import { useState, type ReactNode } from "react";
import type { MachineView } from "../../server/shared/api/types";
import { counted } from "../../server/shared/display";
import { Button } from "../controls/button";
import { STATE_LOOKS, Shape } from "../frame/severity";
import { useAddress } from "../frame/use-address";
import { useSummaries } from "../live/use-machine";
import { byGroup, matches } from "./arrangement";
import { MachineGrid } from "./machine-grid";
import { Wall } from "./wall";

const STATES = Object.keys(STATE_LOOKS) as MachineView["state"][];

/** The view is in the address: `search`, `group`, `state` and `wall`. */
export function Fleet({ machines, now }: { machines: MachineView[]; now: string }): ReactNode {
  const [query, change] = useAddress();
  const summaryOf = useSummaries();
  // The address follows a moment later, which would move the caret.
  const [typed, setTyped] = useState<string>();
  const [search, group, state] = [typed ?? query.get("search") ?? "", query.get("group") ?? "", query.get("state")];

  const found = machines.filter((machine) => matches(machine, search) && (!group || machine.group === group));
  const shown = found.filter((machine) => state === null || summaryOf(machine).state === state);
  const count = `${shown.length < machines.length ? `${shown.length} of ` : ""}${counted(machines.length, "machine")}`;
  if (query.has("wall")) {
    return (
      <Wall machines={shown} title={group ? `${group}: ${count}` : count} onLeave={() => change({ wall: undefined })} />
    );
  }

  const groups = byGroup(machines).flatMap(([name]) => name ?? []);
  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <h1 className="page-title mr-auto max-sm:w-full">{count}</h1>
        <input
          type="search"
          aria-label="Search machines"
          placeholder="Search"
          value={search}
          onChange={({ target }) => {
            setTyped(target.value);
            change({ search: target.value }, "replace");
          }}
          onBlur={() => setTyped(undefined)}
          className="input w-40 max-sm:grow lg:w-56"
        />
        {groups.length > 0 && (
          <select
            aria-label="Group"
            value={group}
            onChange={({ target }) => change({ group: target.value })}
            className="input w-40"
          >
            <option value="">All groups</option>
            {groups.map((name) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
        )}
        <Button
          className="max-sm:hidden"
          onClick={() => {
            change({ wall: "1" });
            if (document.fullscreenEnabled) void document.documentElement.requestFullscreen();
          }}
        >
          Wall display
        </Button>
      </div>
      <div role="group" aria-label="Show only" className="flex flex-wrap gap-2">
        {STATES.map((name) => {
          const tally = found.filter((machine) => summaryOf(machine).state === name).length;
          if (tally === 0 && name !== state) return null;
          return (
            <button
              key={name}
              type="button"
              aria-pressed={name === state}
              onClick={() => change({ state: name === state ? undefined : name })}
              className={`flex min-h-11 cursor-pointer items-center gap-2 rounded border px-3 text-sm aria-pressed:border-ink aria-pressed:bg-ink aria-pressed:text-panel ${STATE_LOOKS[name].panel}`}
            >
              <Shape shape={STATE_LOOKS[name].shape} />
              {STATE_LOOKS[name].label}: <strong className="text-base">{tally}</strong>
            </button>
          );
        })}
      </div>
      {shown.length === 0 && (
        <p className="panel flex flex-wrap items-center gap-4 p-6">
          No machine matches.
          <Button onClick={() => change({ search: undefined, group: undefined, state: undefined })}>Show all</Button>
        </p>
      )}
      <MachineGrid machines={shown} now={now} />
    </>
  );
}
