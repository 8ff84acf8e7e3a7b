import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import type { MachineView } from "../../server/shared/api/types";
import { AlarmList } from "../alarms/alarm-list";
import { Button } from "../controls/button";
import { Choice } from "../controls/choice";
import { Failure } from "../controls/failure";
import { Checkbox } from "../controls/field";
import { useAddress } from "../frame/use-address";
import { request, urlOf } from "../live/request";
import { MachineSelect } from "./machine-select";
import { RangeFields } from "./range-fields";
import { DAY, HOUR, inIso, MINUTE, partOf, rangeIn, trailing, type TimeRange } from "./time-range";
import { TrendPanel } from "./trend-panel";

const SPANS = { "15m": 15 * MINUTE, "1h": HOUR, "12h": 12 * HOUR, "24h": DAY, "7d": 7 * DAY, "30d": 30 * DAY };
type Span = keyof typeof SPANS;
const SPAN_NAMES = { "15m": "15 min", "1h": "1 h", "12h": "12 h", "24h": "24 h", "7d": "7 days", "30d": "30 days" };
const MOVES = { Earlier: [-0.5, 0.5], "Zoom in": [0.25, 0.75], "Zoom out": [-0.5, 1.5], Later: [0.5, 1.5] } as const;

/** Each channel is a query, so a machine with many shows the rest only when they are asked for. */
const MOST_UNASKED_CHANNELS = 24;
const MOST_LISTED_ALARMS = 50;

/** The view is all in the address: `machine`, `channels`, and either `last` or `from` and `to`. */
export function MachineHistory({ machine, now }: { machine: MachineView; now: number }): ReactNode {
  const [query, change] = useAddress();
  const fixed = rangeIn(query);
  const span = (Object.keys(SPANS) as Span[]).find((name) => name === query.get("last")) ?? "1h";
  const range = fixed ?? trailing(SPANS[span], now);
  const show = (next: TimeRange): void => change({ machine: machine.id, last: undefined, ...inIso(next) });

  const { data: channels, error } = useQuery({
    queryKey: ["channels", machine.id],
    queryFn: () => request("GET /api/machines/{id}/channels", { path: { id: machine.id } }),
    refetchInterval: ({ state }) => state.error !== null && 5000,
  });
  const asked = query.get("channels")?.split(",") ?? [];
  const chosen = channels?.filter(({ name }) => asked.includes(name)) ?? [];
  const drawn =
    chosen.length > 0 ? chosen : channels?.filter(({ isDetail }) => !isDetail).slice(0, MOST_UNASKED_CHANNELS);
  const names = chosen.map(({ name }) => name);
  const toggle = (name: string): void =>
    change({ channels: (names.includes(name) ? names.filter((other) => other !== name) : [...names, name]).join() });
  const exported = { ...inIso(range), channels: names.length > 0 ? names.join() : undefined };

  return (
    <>
      <div className="flex flex-wrap items-start gap-x-6 gap-y-3">
        <MachineSelect value={machine.id} onChange={(id) => change({ machine: id, channels: undefined })} />
        <Choice
          label="The last"
          options={SPAN_NAMES}
          value={fixed ? undefined : span}
          onChange={(last) => change({ machine: machine.id, last, from: undefined, to: undefined })}
        />
        <RangeFields range={range} action="Show" onSubmit={show} />
      </div>

      <section aria-label="Trends" className="panel flex flex-col gap-2 p-4">
        <div className="flex flex-wrap gap-2">
          {Object.entries(MOVES).map(([label, [start, end]]) => (
            <Button key={label} className="max-sm:px-2.5" onClick={() => show(partOf(range, start, end))}>
              {label}
            </Button>
          ))}
          <Link
            href={`/replay/?${new URLSearchParams({ machine: machine.id, ...inIso(range) }).toString()}`}
            prefetch={false}
            className="button sm:ml-auto"
          >
            Replay this
          </Link>
          <a
            href={urlOf("GET /api/machines/{id}/export.csv", { path: { id: machine.id }, query: exported })}
            download
            className="button"
          >
            Export CSV
          </a>
        </div>
        <details>
          <summary className="cursor-pointer py-2 text-sm">
            Channels: {chosen.length > 0 ? chosen.map(({ label }) => label).join(", ") : "those with data"}
          </summary>
          <div className="flex flex-wrap gap-x-6">
            {channels?.map(({ name, label }) => (
              <Checkbox key={name} label={label} checked={names.includes(name)} onChange={() => toggle(name)} />
            ))}
          </div>
        </details>
        <Failure what="The channels cannot be loaded" error={error} />
        {drawn && (
          <TrendPanel
            key={machine.id}
            machine={machine}
            {...range}
            labels={Object.fromEntries(drawn.map(({ name, label }) => [name, label]))}
            hidesEmpty={chosen.length === 0}
            onZoom={show}
          >
            {({ alarms }) => (
              <AlarmList
                title={
                  alarms.length > MOST_LISTED_ALARMS
                    ? `The newest ${MOST_LISTED_ALARMS} alarms in this time`
                    : "Alarms in this time"
                }
                alarms={alarms.slice(0, MOST_LISTED_ALARMS)}
              />
            )}
          </TrendPanel>
        )}
      </section>
    </>
  );
}
