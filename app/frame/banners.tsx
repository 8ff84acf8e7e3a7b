"use client";

import type { ReactNode } from "react";
import { useLive } from "../live/provider";
import { showSecond } from "./time";

/** What is wrong with the monitor itself, on every page. */
export function Banners(): ReactNode {
  const { status, isLost } = useLive();
  const since = status ? ` since ${showSecond(status.time)}` : "";
  const problems = isLost
    ? [`No connection to the server${since}. Nothing on this screen is live. It will reconnect by itself.`]
    : (status?.problems ?? []);

  return (
    <div role="alert" className="max-h-[30vh] divide-y divide-panel/30 overflow-y-auto bg-blind text-panel">
      {problems.map((problem) => (
        <p
          key={problem}
          className="mx-auto max-w-[90rem] px-4 py-2 font-medium wrap-anywhere whitespace-pre-line md:px-6"
        >
          {problem}
        </p>
      ))}
    </div>
  );
}
