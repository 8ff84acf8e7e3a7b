"use client";

import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { isUnseen } from "../alarms/unseen";
import { useLive } from "../live/provider";
import { PRIORITY_LOOKS } from "./severity";
import { showSecond } from "./time";

export function Header(): ReactNode {
  const { alarms, status, isLost } = useLive();
  const isOnAlarms = usePathname().startsWith("/alarms");
  const unseen = alarms.filter(isUnseen);
  const { badge } = PRIORITY_LOOKS[unseen.some(({ peakPriority }) => peakPriority === "high") ? "high" : "medium"];

  return (
    <header className="bg-ink text-white">
      <div className="mx-auto flex max-w-[90rem] flex-wrap items-center gap-x-6 px-4 md:px-6">
        <Link href="/" className="py-3 text-lg font-semibold tracking-tight">
          whirlwatch
        </Link>
        <nav className="flex self-stretch">
          <Tab href="/" isCurrent={!isOnAlarms}>
            Machines
          </Tab>
          <Tab href="/alarms/" isCurrent={isOnAlarms}>
            Alarms
            {unseen.length > 0 && (
              <span className={`rounded-full px-2 text-sm font-bold ${badge}`}>{unseen.length} new</span>
            )}
          </Tab>
        </nav>
        <div className="ml-auto flex items-center gap-4 py-2 text-sm">
          {status?.simulated && <span className="rounded border border-white/50 px-2 py-0.5">Simulated data</span>}
          <span>{isLost ? "Offline" : status ? `Live · ${showSecond(status.time)}` : "Connecting…"}</span>
        </div>
      </div>
    </header>
  );
}

function Tab({ href, isCurrent, children }: { href: string; isCurrent: boolean; children: ReactNode }): ReactNode {
  return (
    <Link
      href={href}
      aria-current={isCurrent ? "page" : undefined}
      className="flex items-center gap-2 border-y-[3px] border-transparent px-4 text-white/75 hover:text-white aria-[current]:border-b-white aria-[current]:text-white"
    >
      {children}
    </Link>
  );
}
