"use client";

import Link from "next/link";
import { useEffect, type ReactNode } from "react";
import { alarmPath } from "../../server/shared/alarm-standing";
import { counted } from "../../server/shared/display";
import { PRIORITY_LOOKS } from "../frame/severity";
import { useLive } from "../live/provider";
import { AcknowledgeButton } from "./acknowledge-button";
import { IncidentBadge } from "./incident-badge";
import { incidentsOf, mostUrgentFirst, newIncidents, type Incident } from "./incidents";
import { SoundSwitch } from "./sound-switch";
import { useAccount } from "./use-account";

/** The most urgent alarm, on every page. It is there when all is calm too, so that no page jumps under a finger. */
export function AlarmBar(): ReactNode {
  const { alarms, suppressions, status, isLost } = useLive();
  const unseen = newIncidents(alarms);
  const seen = incidentsOf(mostUrgentFirst(alarms.filter(({ state }) => state === "acknowledged")));
  const active = unseen.filter(([{ clearedAt }]) => clearedAt === null);
  const [first, ...others] = new Set([...active, ...seen, ...unseen]);
  const calling = active[0]?.[0];
  useCountInTitle(isLost ? "offline" : unseen.length);
  if (!status) return null;

  const outOfService = suppressions.filter(({ rule }) => rule === null).length;
  const shelved = suppressions.length - outOfService;
  const rest = [
    others.length > 0 && counted(others.length, "more alarm"),
    shelved > 0 && `${shelved} shelved`,
    outOfService > 0 && `${outOfService} out of service`,
  ].filter(Boolean);

  return (
    <section
      aria-label="Alarm bar"
      className={`border-b print:hidden ${calling ? PRIORITY_LOOKS[calling.priority].panel : "border-line bg-panel"}`}
    >
      <div className="mx-auto flex min-h-14 max-w-[90rem] items-center gap-2 px-2 sm:gap-3 sm:px-4 md:px-6">
        <div className="min-w-0 grow">
          {first ? (
            <Foremost incident={first} />
          ) : (
            <p className="text-sm text-muted">{isLost ? "Alarms are not known" : "No alarms"}</p>
          )}
        </div>
        {rest.length > 0 && (
          <Link href="/alarms/" className={`link py-3 text-sm whitespace-nowrap ${first ? "max-xl:hidden" : ""}`}>
            {rest.join(" · ")}
          </Link>
        )}
        {first && <AcknowledgeButton key={first[0].id} alarms={first} />}
        {/* A screen that has lost its server can warn of nothing, which is worth a sound too. */}
        <SoundSwitch priority={calling?.priority ?? (isLost ? "medium" : undefined)} />
      </div>
    </section>
  );
}

function Foremost({ incident }: { incident: Incident }): ReactNode {
  const [{ id, state, priority }] = incident;
  const { what, where, then, now, advice } = useAccount(incident);
  const standing = state === "unacknowledged" ? "" : state === "returned" ? " (over)" : " (acknowledged)";
  return (
    <Link href={alarmPath(id)} prefetch={false} className="group flex min-h-11 items-center gap-2 sm:gap-3">
      <IncidentBadge incident={incident} />
      <span className="min-w-0 leading-tight">
        {/* Not the numbers, which change too often to be read out. */}
        <span
          aria-live={priority === "high" ? "assertive" : "polite"}
          className="line-clamp-2 font-semibold group-hover:underline max-sm:text-sm sm:line-clamp-1"
        >
          {where}: {what}
          {standing}
        </span>
        <span className="line-clamp-1 text-sm max-sm:hidden">
          <strong className="font-semibold">{advice}</strong> {now ?? then.message}
        </span>
      </span>
    </Link>
  );
}

/** After every render, since the router writes the title anew on each page. */
function useCountInTitle(count: number | "offline"): void {
  useEffect(() => {
    const title = `${count === 0 ? "" : `(${count}) `}${document.title.replace(/^\(\w+\) /, "")}`;
    if (title !== document.title) document.title = title;
  });
}
