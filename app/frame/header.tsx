"use client";

import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { newIncidents } from "../alarms/incidents";
import { useLive } from "../live/provider";
import { Liveness } from "./liveness";
import { Menu } from "./menu";
import { DAILY_PAGES, isCurrent } from "./pages";
import { PRIORITY_LOOKS } from "./severity";

export function Header(): ReactNode {
  const pathname = usePathname();

  return (
    <header className="bg-bar text-white">
      <a href="#content" className="button absolute top-1 left-1 z-10 not-focus:sr-only">
        Skip to the content
      </a>
      <div className="mx-auto flex min-h-12 max-w-[90rem] px-2 sm:gap-x-2 sm:px-4 md:px-6 xl:gap-x-6">
        <Link href="/" className="self-center text-lg font-semibold tracking-tight max-sm:hidden">
          whirlwatch
        </Link>
        <nav aria-label="Pages" className="flex">
          {DAILY_PAGES.map((page, index) => (
            <Link
              key={page.path}
              href={page.path}
              aria-current={isCurrent(page, pathname) ? "page" : undefined}
              className={`tab ${index < 2 ? "" : "max-lg:hidden"}`}
            >
              {page.label}
              {page.path === "/alarms/" && <NewAlarms />}
            </Link>
          ))}
        </nav>
        <div className="ml-auto flex flex-col items-end justify-center gap-x-4 text-right text-xs xl:flex-row xl:items-center xl:text-sm">
          <Liveness />
        </div>
        <Menu />
      </div>
    </header>
  );
}

function NewAlarms(): ReactNode {
  const unseen = newIncidents(useLive().alarms);
  if (unseen.length === 0) return null;
  const { badge } = PRIORITY_LOOKS[unseen.some(([{ peakPriority }]) => peakPriority === "high") ? "high" : "medium"];
  return <span className={`rounded-full px-2 text-sm font-bold ${badge}`}>{unseen.length} new</span>;
}
