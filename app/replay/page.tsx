"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { Suspense, type ReactNode } from "react";
import { useMe } from "../access/use-may";
import { Failure } from "../controls/failure";
import { useAddress } from "../frame/use-address";
import { inIso, rangeIn, type TimeRange } from "../history/time-range";
import { useLive } from "../live/provider";
import { Chooser } from "./chooser";
import { JobStatus } from "./job-status";
import { REPLAYS } from "./jobs";
import { Player } from "./player";
import { useJob } from "./use-job";

export default function ReplayPage(): ReactNode {
  return (
    <Suspense>
      <AddressedReplay />
    </Suspense>
  );
}

/** `id` is a replay that has been started. `machine`, `from` and `to` start one of stored history. */
function AddressedReplay(): ReactNode {
  const [query] = useAddress();
  const [id, machine, range] = [query.get("id"), query.get("machine"), rangeIn(query)];
  const { status } = useLive();
  const me = useMe();
  if (!status || !me) return null;
  if (id !== null) return <StartedReplay id={id} />;
  if (machine !== null && range) return <HistoryReplay machine={machine} range={range} />;

  return (
    <>
      <h1 className="page-title">Replay</h1>
      {me.may.includes("operator") ? (
        <Chooser now={Date.parse(status.time)} />
      ) : (
        <p className="panel p-6">An operator can start a replay, and you can then watch it by its address.</p>
      )}
    </>
  );
}

function HistoryReplay({ machine, range }: { machine: string; range: TimeRange }): ReactNode {
  const body = { machine, source: { history: machine, ...inIso(range) } };
  const { data, error } = useQuery({
    queryKey: ["replay", body],
    queryFn: () => REPLAYS.start(body),
    staleTime: Infinity,
    gcTime: 0,
  });
  if (data) return <StartedReplay id={data.id} />;
  return (
    error && (
      <NotPlaying>
        <Failure what="It cannot be run" error={error} />
      </NotPlaying>
    )
  );
}

function StartedReplay({ id }: { id: string }): ReactNode {
  const job = useJob(REPLAYS, id);
  const change = useAddress()[1];
  if (job?.state === "ready") return <Player key={id} id={id} replay={job.result} />;

  function cancel(): void {
    REPLAYS.end(id).catch(() => undefined);
    change({ id: undefined, machine: undefined, from: undefined, to: undefined }, "replace");
  }
  return (
    <NotPlaying>
      <JobStatus job={job} onCancel={cancel} />
    </NotPlaying>
  );
}

function NotPlaying({ children }: { children: ReactNode }): ReactNode {
  return (
    <>
      <h1 className="page-title">Replay</h1>
      <div className="panel flex flex-col gap-3 p-4">
        {children}
        <Link href="/replay/" className="link self-start">
          Choose something else
        </Link>
      </div>
    </>
  );
}
