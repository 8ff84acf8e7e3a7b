"use client";

import { useEffect, type ReactNode } from "react";
import { secondsBetween, showMinute } from "../frame/time";
import { useLive } from "../live/provider";
import { Refused, request } from "../live/request";
import { signInAddress } from "./sign-in-address";
import { useMe } from "./use-may";

const WARNING_SECONDS = 30 * 60;

/** Warns before a sign-in ends, and leaves for the sign-in page once it has. */
export function SignInWatch(): ReactNode {
  const { isLost, status } = useLive();
  const expiresAt = useMe()?.expiresAt;

  // A browser is not told why its socket was refused.
  useEffect(() => {
    if (!isLost) return;
    const ask = (): void =>
      void request("GET /api/me").catch((error: unknown) => {
        if (error instanceof Refused && error.status === 401) location.assign(signInAddress({ hasEnded: true }));
      });
    ask();
    const timer = window.setInterval(ask, 3000);
    return () => window.clearInterval(timer);
  }, [isLost]);

  if (!status || !expiresAt || secondsBetween(status.time, expiresAt) > WARNING_SECONDS) return null;
  return (
    <p role="status" className="notice rounded-none">
      Your sign-in ends at {showMinute(expiresAt)}, and this screen will then show no alarms.{" "}
      <button type="button" className="link font-semibold" onClick={() => location.assign(signInAddress())}>
        Sign in again
      </button>
    </p>
  );
}
